// Runs one program under a time limit, and measures its time on the clock and its peak memory.

import { spawn, spawnSync } from "node:child_process";

const TIME = "/usr/bin/time";
/** How long past its limit a program may run, so that an overrun of ours shows in the results. */
const GRACE_SECONDS = 0.5;

/**
 * How the system's `time` reports peak memory: GNU's in kilobytes, and the BSDs' in bytes.
 * A pattern matches all that `time` adds to the program's standard error.
 */
const meter = [
  {
    flags: ["-f", "\\npeak %M"],
    pattern: /(?:Command (?:exited|terminated) .*\n)?\npeak (\d+)\n$/,
    unit: 1024,
  },
  { flags: ["-l"], pattern: /[\d.]+ real .*\n *(\d+) +maximum resident set size.*$/s, unit: 1 },
].find(({ flags, pattern }) => pattern.test(spawnSync(TIME, [...flags, "true"]).stderr ?? ""));

let running;

/** Ends the program that is being measured, with any that it started. */
export function stop() {
  try {
    if (running?.pid)
      process.kill(process.platform === "win32" ? running.pid : -running.pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

export function measure(program, args, seconds) {
  const [command, ...rest] = meter ? [TIME, ...meter.flags, program, ...args] : [program, ...args];
  const start = performance.now();
  running = spawn(command, rest, { detached: true, stdio: ["ignore", "pipe", "pipe"] });
  let stopped = false;
  const timer = setTimeout(
    () => {
      stopped = true;
      stop();
    },
    (seconds + GRACE_SECONDS) * 1000,
  );
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    running[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  return new Promise((resolve, reject) => {
    running.on("error", reject).on("close", (code, signal) => {
      const elapsed = (performance.now() - start) / 1000;
      clearTimeout(timer);
      running = undefined;
      const peak = meter?.pattern.exec(output.stderr)?.[1];
      if (peak) output.stderr = output.stderr.replace(meter.pattern, "");
      const memory = peak && peak * meter.unit;
      resolve({ ...output, status: code ?? signal, stopped, seconds: elapsed, memory });
    });
  });
}
