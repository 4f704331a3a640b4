const FEWEST_ROUNDS = 5;
const MOST_ROUNDS = 40;
const MS_PER_RACE = 3000;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

/** The median milliseconds of each task. They take turns, so that a noisy moment slows them all. */
export async function race(tasks) {
  const times = tasks.map(() => []);
  for (const task of tasks) await task();
  const deadline = performance.now() + MS_PER_RACE;
  for (let round = 0; round < FEWEST_ROUNDS || (round < MOST_ROUNDS && performance.now() < deadline); round++) {
    for (const [i, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      times[i].push(performance.now() - start);
    }
  }
  return times.map(median);
}

/** A task that calls `draw` on each file of a workload in turn. */
export function overFiles({ files }, draw) {
  return async () => {
    for (const file of files) await draw(file);
  };
}

export function printRow(name, cells) {
  console.log(name.padEnd(14) + cells.map((cell) => cell.padStart(20)).join(''));
}
