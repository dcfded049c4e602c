/** A refusal by the service, or the failure to reach it, in words for the user. */
export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {number} [status] Undefined when there was no answer.
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * A tag for paths with values in them: path`gloves/${id}/settings`.
 * @param {TemplateStringsArray} parts
 * @param {...(string | number)} values
 */
export function path(parts, ...values) {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

/**
 * A query string of the values that are not empty.
 * @param {Record<string, string | number | undefined>} values
 */
export function query(values) {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== "");
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
}

/**
 * Relative, so that the console also works under a proxy's prefix.
 * @param {string} route
 */
export function urlOf(route) {
  return `api/v1/${route}`;
}

/** @param {string} route */
export function get(route) {
  return send("GET", route);
}

/**
 * @param {"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} method
 * @param {string} route
 * @param {object} [body] A file is sent as it is, and anything else as JSON.
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
export async function send(method, route, body, options) {
  const isFile = body instanceof Blob;
  const headers = body && { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  const response = await request(route, { ...options, method, headers, body: isFile ? body : JSON.stringify(body) });
  return response.headers.get("Content-Type")?.includes("json") ? response.json() : null;
}

/**
 * One page of a list, and the length of the whole.
 * @param {string} route
 * @returns {Promise<{ items: any[], total: number }>}
 */
export async function getPage(route) {
  const response = await request(route);
  return { items: await response.json(), total: Number(response.headers.get("X-Total-Count")) };
}

/**
 * @param {string} route
 * @param {RequestInit} [options]
 */
export async function request(route, options) {
  const response = await fetch(urlOf(route), options).catch(() => {
    throw new ApiError("The service cannot be reached.");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new ApiError(problem.detail ?? problem.title ?? `The service answered ${response.status}.`, response.status);
  }
  return response;
}
