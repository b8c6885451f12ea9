// Names for the console's type annotations. `tests/lint` generates api.d.ts from the OpenAPI document.

import type { components, paths } from "../../target/console/api.d.ts";

type Prefix = "/fineract-provider/api/v1";
type Whole<R> = R extends `/api/${string}` ? R : `${Prefix}${R & string}`;
type Short<P> = P extends `${Prefix}${infer R}` ? R : P;

declare global {
  type Schema<Name extends keyof components["schemas"]> = components["schemas"][Name];
  type Route<Method extends string> = {
    [P in keyof paths]: paths[P] extends Record<Method, object> ? Short<P> : never;
  }[keyof paths];
  type Reply<R, Method extends string = "get"> =
    paths[Whole<R> & keyof paths] extends Record<
      Method,
      { responses: { "2XX": { content: { "application/json": infer Body } } } }
    >
      ? Body
      : never;

  type Loan = Reply<"/api/v1/loans/{loan}">;
  type RunDetails = Reply<"/api/v1/executions/{id}">;
  type Summary = Reply<"/api/v1/rehearsal", "post">;
  type ChangeRequest = Reply<"/api/v1/approvals/{id}">;

  type Decimal = number | { rawJSON: string };
  type Fields = Record<string, string | number | boolean | string[] | null | undefined>;
  type Content = Node | string | number | false | null | undefined | Content[];
  type Tone = "plain" | "good" | "busy" | "warn" | "bad";
  type View = { path: string[]; query: URLSearchParams; signal: AbortSignal };
  type Session = {
    user: string;
    tenant: string;
    timeZone: string;
    permissions: string[];
    office: string | null;
    offices: string[];
    csrf: string;
  };
  type CallOptions = {
    reason?: string;
    isDraft?: boolean;
    signal?: AbortSignal;
    onProgress?: (progress: { stage: string; total: number; done: number }) => void;
  };

  interface JSON {
    // biome-ignore lint/suspicious/noExplicitAny: as the standard library's own
    parse(text: string, reviver: (key: string, value: unknown, context?: { source?: string }) => unknown): any;
    rawJSON(text: string): Decimal;
    isRawJSON(value: unknown): boolean;
  }
}
