// Calling the manager's API as the user who is logged in.

/** @type {Session} */
export const session = {
  user: "",
  tenant: new URLSearchParams(location.search).get("tenant") ?? "default",
  timeZone: "UTC",
  permissions: [],
  office: null,
  offices: [],
  csrf: "none",
};

/** @param {string} permission */
export const may = (permission) => session.permissions.includes(permission);

export class Refused extends Error {
  /** @param {Schema<"Failure">} failure */
  constructor(failure) {
    super(failure.defaultUserMessage.replace(/^./, (letter) => letter.toUpperCase()));
    this.status = Number(failure.httpStatusCode);
  }
}

/**
 * A number that a float would spell differently keeps its own digits, so no amount is ever rounded.
 * @param {string} text
 */
export function parse(text) {
  return JSON.parse(text, (_, value, { source = "" } = {}) =>
    typeof value === "number" && String(value) !== source ? JSON.rawJSON(source) : value,
  );
}

/** A header takes bytes. @param {string} text */
const utf8 = (text) => String.fromCharCode(...new TextEncoder().encode(text));

/** @param {string} method @param {string} url @param {CallOptions & {body?: unknown, accept?: string}} options */
async function request(method, url, { body, accept = "application/x-ndjson", reason, isDraft, signal }) {
  const headers = {
    Accept: `${accept}, application/json`,
    "Fineract-Platform-TenantId": utf8(session.tenant),
    "Dayend-Csrf": session.csrf,
    "Dayend-Reason": utf8(reason ?? ""),
    "Dayend-Draft": String(isDraft ?? false),
  };
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const response = await fetch(url, { method, headers, body: content, signal }).catch(() => {
    throw new Error("The manager does not answer");
  });
  if (response.ok) return response;
  if (response.status === 401 && session.user) dispatchEvent(new Event("loggedout"));
  throw await response.json().then(
    (failure) => new Refused(failure),
    () => new Error(`The manager does not answer (${response.status})`),
  );
}

/** A long call sends lines of progress, and then its reply. @param {Response} response @param {CallOptions} options */
async function read(response, { onProgress }) {
  if (!response.body || !response.headers.get("Content-Type")?.includes("ndjson")) return parse(await response.text());
  const [reader, progress] = [
    response.body.pipeThrough(new TextDecoderStream()).getReader(),
    { stage: "", total: 0, done: 0 },
  ];
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines.map(parse)) {
      if ("reply" in line) return line.reply;
      if (line.error) throw new Refused(line.error);
      if (line.stage) Object.assign(progress, { stage: line.stage.name, total: line.stage.total, done: 0 });
      progress.done = line.reached ?? progress.done;
      onProgress?.(progress);
    }
  }
  throw new Error("The manager broke off its answer");
}

/** Puts the fields that the route names into its path, and the rest into the query. @param {string} route @param {Fields} fields */
function locate(route, fields) {
  const rest = Object.entries(fields).filter(
    ([name, value]) => value != null && value !== "" && !route.includes(`{${name}}`),
  );
  const query = new URLSearchParams(rest.flatMap(([name, value]) => [value].flat().map((one) => [name, String(one)])));
  const path = route.replace(/{(\w+)}/g, (_, name) => encodeURIComponent(String(fields[name])));
  return `..${route.startsWith("/api/") ? "" : "/fineract-provider/api/v1"}${path}?${query}`;
}

/**
 * @template {Route<"get">} R
 * @param {R} route @param {Fields} [fields] @param {CallOptions} [options] @returns {Promise<Reply<R>>}
 */
export async function get(route, fields = {}, options = {}) {
  return read(await request("GET", locate(route, fields), options), options);
}

/**
 * @template {"post" | "put" | "delete"} M @template {Route<M>} R
 * @param {M} method @param {R} route @param {Fields} [fields] @param {object} [body] @param {CallOptions} [options]
 * @returns {Promise<Reply<R, M>>}
 */
export async function send(method, route, fields = {}, body = {}, options = {}) {
  return read(await request(method.toUpperCase(), locate(route, fields), { ...options, body }), options);
}

/** @param {Route<"get">} route @param {Fields} fields */
export async function csv(route, fields) {
  return (await request("GET", locate(route, fields), { accept: "text/csv" })).blob();
}

/** Without credentials, it takes up the session that the browser has. @param {{user: string, password: string}} [credentials] */
export async function logIn(credentials) {
  const response = await request(credentials ? "POST" : "GET", "session", { body: credentials });
  Object.assign(session, await response.json());
}

export async function logOut() {
  await request("DELETE", "session", {});
  dispatchEvent(new Event("loggedout"));
}
