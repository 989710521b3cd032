// Chooses among the witness, the counterexamples and the user's own word.

import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { Editor, mayHaveMachines } from "../../editor";
import type { InfiniteWord } from "../../generated/InfiniteWord";
import { EndlessWord } from "../../lasso/EndlessWord";
import { DetailScope } from "../../state";
import {
  Button,
  DiagnosticNotice,
  Message,
  Notice,
  Panel,
  Progress,
  plural,
  presenting,
  Tabs,
} from "../../ui";
import { onDemand } from "../../ui/onDemand";
import { type Letter, lettersIn, wordToText } from "../../word";
import { useOwnWord } from "./ownWord";
import { playing, state } from "./state";
import { explanationsOf, PLAY, StudyPanel } from "./studies";
import type { Decided } from "./useDecision";
import { WordStudy } from "./WordStudy";
import { MAX_WITNESSES, useWitnesses } from "./witnesses";

const MAX_COUNTEREXAMPLES = 8;
const OWN = "word";

const Scenario = onDemand(() => import("../../scenario/Scenario"));

interface Shown {
  id: string;
  label: string;
  word: readonly Letter[] | undefined;
  endless?: InfiniteWord | null;
}

export function WordPanel({ decided, stale }: { decided: Decided; stale: boolean }): JSX.Element {
  const { text, parsed, decision } = decided;
  const asText = state.edit.value === "text";
  const [, nth = "1"] = /^witness:([1-9]\d*)$/.exec(state.show.value) ?? [];
  const wanted = Math.min(Number(nth), MAX_WITNESSES);
  const witnesses = useWitnesses(decided, wanted);
  const found = (wanted > 1 ? witnesses.last : witnesses.value) ?? [];
  const own = useOwnWord(decided, state.word.value);

  const refuted = decision.goals
    .filter(({ counterexample }) => counterexample)
    .slice(0, MAX_COUNTEREXAMPLES);
  const counterexamples: Shown[] = refuted.map((goal) => ({
    id: `goal:${goal.name}`,
    label: `Counterexample to ${goal.name}`,
    word: goal.counterexample ?? undefined,
    endless: goal.infinite_counterexample,
  }));
  const label = found.length > 1 ? `Witness ${found.length}` : "Witness";
  const latest = found.at(-1) ?? decision;
  const witness: Shown[] = latest.witness
    ? [
        {
          id: "witness",
          label,
          word: latest.witness,
          endless: latest.infinite_witness,
        },
      ]
    : [];
  const yours: Shown = { id: OWN, label: "Your word", word: own.word };
  const all = [
    ...counterexamples,
    ...witness,
    ...(state.word.value || witness.length === 0 ? [yours] : []),
  ];
  const asked = state.show.value.replace(/^witness:.*/, "witness") || (state.word.value && OWN);
  const shown = all.find(({ id }) => id === asked) ?? all[0];

  const isOwn = shown.id === OWN;
  const choose = (id: string): void => {
    state.show.value = id;
  };
  const explanations = explanationsOf(decided);
  const tabs =
    decision.verdict === "unsat"
      ? [...explanations, ...all, PLAY]
      : [...all, ...explanations, PLAY];
  const wantedTab = tabs.find(({ id }) => id === asked) ?? tabs[0];
  const study = [...explanations, PLAY].find((it) => it === wantedTab);
  const frame = (id: string, content: JSX.Element): JSX.Element => (
    <Panel class={stale ? "formula-word stale" : "formula-word"}>
      <Tabs label="Words" options={tabs} value={id} onChange={choose}>
        {content}
      </Tabs>
    </Panel>
  );
  if (study) return frame(study.id, <StudyPanel key={study.id} study={study} decided={decided} />);
  const write = (word: string): void =>
    batch(() => {
      if (isOwn || !state.word.value) state.word.value = word;
      else state.word.replace(word);
      choose(OWN);
    });
  const discard = (): void =>
    batch(() => {
      state.word.replace("");
      choose("");
    });
  const setAsText = (wanted: boolean): void => {
    state.edit.value = wanted ? "text" : "";
  };
  const edit = (word: readonly Letter[]): void => write(JSON.stringify(word));
  const isDrawn = JSON.stringify(lettersIn(state.word.value)) === state.word.value;
  const typed = isOwn && !isDrawn ? state.word.value : undefined;
  const strays = (isOwn && own.strays) || [];
  const unread = strays.flatMap(([name, readAs]) => (readAs ? [] : { name }));
  const remarks = isOwn
    ? strays.map(strayRemark)
    : shown.id === "witness"
      ? idleRemarks(found.at(-1)?.idle)
      : [];
  const exhausted = witnesses.value !== undefined && witnesses.value.length < wanted;
  const canAnother = shown.id === "witness";

  return frame(
    shown.id,
    <>
      <div class="panel-foot">
        <span>{summary(shown, decided)}</span>
        <div class="row">
          {canAnother && wanted > 1 && (
            <Button
              small
              icon="left"
              label="Previous witness"
              onClick={() => choose(`witness:${Math.max(1, found.length - 1)}`)}
            />
          )}
          {canAnother && (
            <Button
              small
              icon="swap"
              disabled={exhausted || wanted === MAX_WITNESSES}
              onClick={() => choose(`witness:${Math.max(found.length, 1) + 1}`)}
            >
              Another witness
            </Button>
          )}
          {!presenting.value && (shown.word || typed) && !shown.endless && (
            <Button small icon="edit" pressed={asText} onClick={() => setAsText(!asText)}>
              Edit as text
            </Button>
          )}
          {shown.endless && shown.word && (
            <Button small icon="edit" onClick={() => edit(shown.word ?? [])}>
              Truth table of its start
            </Button>
          )}
          {isOwn && state.word.value && (
            <Button small icon="reset" onClick={discard}>
              Discard
            </Button>
          )}
        </div>
      </div>
      {canAnother && wanted > 1 && (
        <Progress answer={witnesses} label="Looking for another witness" />
      )}
      {canAnother && witnesses.error && <DiagnosticNotice diagnostic={witnesses.error} />}
      {canAnother && exhausted && (
        <Notice tone="neutral">No other witness turned up, renamings aside.</Notice>
      )}
      {remarks.map((remark) => (
        <Notice key={remark} tone="neutral">
          <Message text={remark} />
        </Notice>
      ))}
      {((asText && !shown.endless) || (isOwn && own.error)) && (
        <Editor
          label="Word"
          language="plain"
          value={typed ?? wordToText(shown.word ?? [], [...parsed.attributes, ...unread])}
          error={isOwn ? own.error : undefined}
          onChange={(word) => {
            setAsText(true);
            write(word || " ");
          }}
        />
      )}
      <DetailScope.Provider value={isOwn ? OWN : `word${all.indexOf(shown)}`}>
        {shown.word && mayHaveMachines(text) && (
          <Scenario
            {...{ text, playing }}
            attributes={parsed.attributes}
            isInfinite={parsed.words === "infinite"}
            word={shown.word}
            endless={shown.endless}
          />
        )}
        {shown.endless ? (
          <EndlessWord key={shown.id} text={text} word={shown.endless} label={shown.label} />
        ) : shown.word ? (
          <WordStudy
            label={shown.label}
            text={text}
            parsed={parsed}
            word={shown.word}
            question={isOwn ? state.ask.value : undefined}
            stale={isOwn && own.stale}
            onEdit={edit}
          />
        ) : (
          !state.word.value && (
            <div>
              <Button icon="plus" onClick={() => edit([{ props: [], data: {} }])}>
                Build a word
              </Button>
            </div>
          )
        )}
      </DetailScope.Provider>
    </>,
  );
}

function summary({ id, word, endless }: Shown, { decision }: Decided): string {
  if (!word) return "Try a word of your own, and see which requirement it breaks, and where.";
  const length = endless ? "An infinite word" : `A word of ${plural(word.length, "position")}`;
  if (id === OWN)
    return decision.words === "infinite"
      ? `The first ${plural(word.length, "position")} of an infinite word.`
      : `${length}.`;
  return `${length} that meets the requirements${id === "witness" ? "" : " but not the goal"}.`;
}

function strayRemark([name, readAs]: [string, string | undefined]): string {
  return readAs
    ? `the problem has no \`${name}\`, so those values are read as \`${readAs}\``
    : `the problem has no \`${name}\`, so those values are kept but not drawn`;
}

function idleRemarks(idle: readonly string[] = []): string[] {
  if (idle.length === 0) return [];
  const names = new Intl.ListFormat("en-GB").format(idle.map((name) => `\`${name}\``));
  return [`on this word a rule of ${names} holds vacuously, since its condition never does`];
}
