// Runs lucas_core in Pyodide, off the page's thread. Input crosses as arguments, never as code.

const runtime = new URL("runtime/", import.meta.url);
const report = (progress, text) => postMessage({ progress, text });

async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} could not be fetched (${response.status})`);
  return response;
}

async function start() {
  report(0.05, "Loading Python…");
  const bytes = async (name) => (await download(new URL(name, runtime))).arrayBuffer();
  const python = import(new URL("pyodide.mjs", runtime)).then(async ({ loadPyodide }) => {
    const loaded = await loadPyodide({ indexURL: runtime.href });
    report(0.5, "Loading exact arithmetic…");
    return loaded;
  });
  const [pyodide, flint, core, identities] = await Promise.all([
    python,
    bytes("python-flint.whl"),
    bytes("lucas_core.zip"),
    download(new URL("../identities.json", import.meta.url)).then((response) => response.text()),
  ]);
  const extractDir = pyodide.pyimport("site").getsitepackages()[0];
  for (const archive of [flint, core]) pyodide.unpackArchive(archive, "zip", { extractDir });
  report(0.75, "Loading lucas_core…");
  const workbench = pyodide.pyimport("lucas_core.workbench");
  report(1, "Ready.");
  return (mode, text) => JSON.parse(workbench.answer(mode, text, identities));
}

const started = start();
started.catch((error) => postMessage({ broken: `The workbench could not start: ${error.message}` }));

onmessage = async ({ data: { mode, text } }) => {
  const answer = await started.catch(() => null);
  if (!answer) return;
  try {
    postMessage({ answer: answer(mode, text) });
  } catch (error) {
    postMessage({ broken: `The computation failed: ${error.message.trim().split("\n").pop()}` });
  }
};
