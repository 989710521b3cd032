// Loads a view when it is first shown, and keeps its failures from taking the page down.

import type { ComponentType, JSX } from "preact";
import { useErrorBoundary, useLayoutEffect, useState } from "preact/hooks";
import { writeAddress } from "../state/address";
import type { View } from "../state/view";
import { Button, Notice } from "../ui";

const loaded = new Map<View, ComponentType>();

export function ViewHost({ view }: { view: View }): JSX.Element {
  const [, setArrived] = useState(false);
  const [unreachable, setUnreachable] = useState(false);
  const [failure, recover] = useErrorBoundary((error) => console.error(error));

  // A plain effect would wait for the first paint, and the downloads with it.
  useLayoutEffect(() => {
    view.load().then(
      (module) => {
        loaded.set(view, module.default);
        setArrived(true);
        writeAddress();
      },
      () => setUnreachable(true),
    );
  }, [view]);

  if (failure || unreachable) {
    const again = failure ? recover : (): void => location.reload();
    return (
      <Notice tone="bad" action={<Button onClick={again}>Try again</Button>}>
        {failure ? "This view ran into a fault." : "This view could not be downloaded."} Your work
        is kept in the address.
      </Notice>
    );
  }
  const Content = loaded.get(view);
  return Content ? <Content /> : <p class="view-loading muted">Loading…</p>;
}
