// Calls to the server. A refusal is thrown, with the server's reason as its message.
const language = document.documentElement.lang;

export async function get(name, query = {}) {
  return answer(await fetch(`api/${name}?${new URLSearchParams({ ...query, language })}`));
}

export async function post(name, body = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  return answer(await fetch(`api/${name}?language=${language}`, request));
}

async function answer(response) {
  if (response.ok) return response.json();
  const isJson = response.headers.get("Content-Type") === "application/json";
  const reason = isJson ? (await response.json()).error : await response.text();
  throw Object.assign(new Error(reason), { status: response.status });
}
