//! Reads a lasso: a word in any of the usual formats, with a line `loop` before the loop. A word
//! written inline may say it between two positions of one line.
//!
//! In the loop, a cell such as `id[n]` or `id[n-1]` has a new value in each round `n`. The stem
//! names single members of such a series, as in `id[-1]`.

use std::ops::Range;

use super::series::{Copies, Uses};
use crate::budget::Meter;
use crate::diagnostic::{Diagnostic, Result};
use crate::id::{Numbered, OrderedMap};
use crate::log::read::{CheckOptions, Log, inline_marks, quoted, read};
use crate::logic::{AttrId, Problem};
use crate::text::line_ends;
use crate::word::Value;
use crate::word::infinite::lasso::{Entry, Lasso, LassoPosition};

const MARK: &str = "loop";

/// The place in a series that a cell's brackets give.
#[derive(Clone, Copy)]
enum Index {
    Member(i32),
    FromRound(i32),
}

impl Lasso {
    /// Whether `text` is meant as a lasso.
    pub fn is_marked_in(problem: &Problem, text: &str) -> bool {
        !marks(problem, text).is_empty()
    }

    /// Reads a lasso. The log has its steps as they were spelled, with their lines and warnings.
    /// The lasso may have some rounds more in its stem.
    pub async fn read(
        problem: &Problem,
        text: &str,
        options: &CheckOptions,
        meter: &Meter,
    ) -> Result<(Self, Log)> {
        let line_of = |start: usize| 1 + line_ends(&text[..start]);
        let (Range { start, end }, before) = match &marks(problem, text)[..] {
            [mark] => mark.clone(),
            [_, (second, _), ..] => {
                return Err(Diagnostic::on_line(line_of(second.start), "a word has only one loop")
                    .with_help("write an event of that name as `{loop}`"));
            }
            [] => {
                return Err(Diagnostic::new("an infinite word needs a loop")
                    .with_help("put a line `loop` before the positions that repeat"));
            }
        };
        // A space keeps the line, so that a CR before it and an LF after it stay two line ends.
        let options = CheckOptions { is_lasso: true, ..options.clone() };
        let log = read(problem, [&text[..start], &text[end..]].join(" "), &options, meter).await?;
        let mark = line_of(start);
        let above = || (0..log.word.len()).take_while(|&at| log.line(at) < mark).count();
        let stem = before.unwrap_or_else(above);
        if stem >= log.word.len() {
            return Err(Diagnostic::on_line(mark, "the loop is empty")
                .with_help("the positions that repeat come after this line"));
        }
        let step = |position| LassoPosition {
            props: log.word.props(position).to_vec(),
            entries: Vec::new(),
        };
        let mut steps: Vec<_> = (0..log.word.len()).map(step).collect();
        let mut reader = Reader::new(problem, &log, stem);
        for attribute in problem.attributes.ids() {
            for (position, step) in steps.iter_mut().enumerate() {
                step.entries.push(reader.entry(position, attribute)?);
                meter.spend(1).await;
            }
        }
        let lasso = reader.regularised(Self::checked(steps, stem)?, meter).await?;
        Ok((lasso, log))
    }
}

/// The byte ranges that say `loop`. One within a line comes with the number of positions before it.
fn marks(problem: &Problem, text: &str) -> Vec<(Range<usize>, Option<usize>)> {
    let lines: Vec<_> = marked_lines(text).take(2).map(|line| (line, None)).collect();
    if !lines.is_empty() {
        return lines;
    }
    inline_marks(problem, text, MARK).into_iter().map(|(mark, stem)| (mark, Some(stem))).collect()
}

/// The byte ranges of the lines that say `loop`, perhaps with a spreadsheet's empty cells.
fn marked_lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let is_padding = |c: char| c.is_whitespace() || ",;:|\u{feff}".contains(c);
    let mut end = 0;
    text.split(['\n', '\r']).filter_map(move |line| {
        let start = end;
        end += line.len() + 1;
        line.trim_matches(is_padding).eq_ignore_ascii_case(MARK).then_some(start..end - 1)
    })
}

/// A cell's series and its place in it. `Err` if the brackets speak of `n` in some other way.
fn split(cell: &str) -> std::result::Result<Option<(&str, Index)>, ()> {
    let Some((name, inside)) = cell.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) else {
        return Ok(None);
    };
    let inside = inside.replace(char::is_whitespace, "").replace('−', "-");
    let index = match inside.strip_prefix('n') {
        Some("") => Some(Index::FromRound(0)),
        Some(offset) if offset.starts_with(['+', '-']) => offset.parse().ok().map(Index::FromRound),
        _ => inside.parse().ok().map(Index::Member),
    };
    let is_arithmetic = inside.chars().all(|c| c.is_ascii_digit() || "n+-*/^".contains(c));
    match index {
        None if is_arithmetic && inside.contains('n') => Err(()),
        _ => Ok(index.map(|index| (name.trim_end(), index))),
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Series<'a> {
    /// A series, and which of the copies that `distinct` makes of it.
    Named(&'a str, usize),
    /// What an empty cell of the loop holds.
    Fresh(Value),
}

struct Reader<'a> {
    log: &'a Log,
    stem: usize,
    stem_values: Numbered<Value>,
    /// For each series that the loop renews.
    copies: OrderedMap<&'a str, Copies>,
    series: Numbered<Series<'a>>,
}

impl<'a> Reader<'a> {
    fn new(problem: &Problem, log: &'a Log, stem: usize) -> Self {
        let mut uses = OrderedMap::<_, Uses>::default();
        for at in 0..log.word.len() {
            for (attribute, &value) in problem.attributes.ids().zip(log.word.values(at)) {
                match split(log.spelling(value)) {
                    Ok(Some((name, Index::Member(member)))) if at < stem => {
                        uses.entry(name).or_default().note_in_stem(attribute, member);
                    }
                    Ok(Some((name, Index::FromRound(offset)))) if at >= stem => {
                        uses.entry(name).or_default().note_in_loop(attribute, offset);
                    }
                    _ => {}
                }
            }
        }
        uses.retain(|_, uses| uses.is_renewed());
        let copies = uses.into_iter().map(|(name, uses)| (name, uses.copies(problem))).collect();
        let stem_values = (0..stem).flat_map(|at| log.word.values(at)).copied().collect();
        Self { log, stem, stem_values, copies, series: Numbered::default() }
    }

    /// The same lasso, with the rounds in its stem in which `distinct` splits otherwise than later.
    async fn regularised(&mut self, written: Lasso, meter: &Meter) -> Result<Lasso> {
        let rounds = self.copies.values().map(|it| it.irregular_rounds).max().unwrap_or(0) as i32;
        if rounds == 0 {
            return Ok(written);
        }
        let mut steps = written.stem().to_vec();
        for round in 0..rounds {
            for mut step in written.cycle().iter().map(|step| step.in_round(round)) {
                for (attribute, entry) in step.entries.iter_mut().enumerate() {
                    if let Entry::Renewed { series, offset } = entry
                        && let Series::Named(name, _) = self.series[*series as usize]
                    {
                        let copy = self.copies[name].in_stem(AttrId::new(attribute), *offset);
                        *series = self.series.insert_full(Series::Named(name, copy)).0 as u32;
                    }
                }
                meter.spend(step.entries.len()).await;
                steps.push(step);
            }
        }
        let stem = steps.len();
        steps.extend(written.cycle().iter().map(|step| step.in_round(rounds)));
        Lasso::checked(steps, stem)
    }

    fn entry(&mut self, position: usize, attribute: AttrId) -> Result<Entry> {
        let value = self.log.word.value(position, attribute);
        let (cell, in_loop) = (self.log.spelling(value), position >= self.stem);
        let error = |cause: &str, help: &str| {
            let message = format!("{} {cause}", quoted(cell));
            Err(Diagnostic::on_line(self.log.line(position), message).with_help(help))
        };
        let (series, offset) = match split(cell) {
            Err(()) => {
                return error("does not repeat with the loop", "write `[n]`, `[n+1]` or `[n-1]`");
            }
            Ok(Some((_, Index::FromRound(_)))) if !in_loop => {
                return error(
                    "names a round before the loop",
                    "write `[0]` for the value of round 0",
                );
            }
            Ok(Some((name, Index::Member(_)))) if in_loop && self.copies.contains_key(name) => {
                return error(
                    "would both stay and be renewed",
                    "give a value that stays its own name",
                );
            }
            Ok(Some((name, Index::Member(member)))) if self.copies.contains_key(name) => {
                (Series::Named(name, self.copies[name].in_stem(attribute, member)), member)
            }
            Ok(Some((name, Index::FromRound(offset)))) => {
                (Series::Named(name, self.copies[name].in_loop(attribute)), offset)
            }
            _ if cell.is_empty() && !self.stem_values.contains(&value) => (Series::Fresh(value), 0),
            _ => return Ok(Entry::Fixed(value)),
        };
        Ok(Entry::Renewed { series: self.series.insert_full(series).0 as u32, offset })
    }
}
