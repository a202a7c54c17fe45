import type { ComponentChildren, JSX } from "preact";

interface TableProps {
  /** Names the table for screen readers. It must be unique on its page. */
  caption: string;
  columns: (string | { number: string })[];
  /** The rows of the body. */
  children: ComponentChildren;
}

/** A data table that scrolls sideways, by keyboard too, where the screen is narrow. */
export function Table({ caption, columns, children }: TableProps): JSX.Element {
  return (
    // biome-ignore lint/a11y/useSemanticElements: engines want a role spelt out on a tab stop
    <div class="table" role="region" aria-label={caption} tabindex={0}>
      <table>
        <caption class="visually-hidden">{caption}</caption>
        <thead>
          <tr>
            {columns.map((column) =>
              typeof column === "string" ? (
                <th key={column} scope="col">
                  {column}
                </th>
              ) : (
                <th key={column.number} scope="col" class="number">
                  {column.number}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
