// Weighted Nash social welfare by trying every allocation, in doubles, for `nsw conform`: node brute_force.js
"use strict";

// Serves as many agents as possible, and then has the greatest sum of w ln v over them.
function allocate(values, weights) {
  const worths = values.map(() => 0);
  const bundles = values.map(() => []);
  let best = { served: -1 };

  function place(item) {
    if (item === values[0].length) {
      const terms = worths.flatMap((worth, i) => (worth > 0 && weights[i] > 0 ? [weights[i] * Math.log(worth)] : []));
      const score = terms.reduce((sum, term) => sum + term, 0);
      if (terms.length > best.served || (terms.length === best.served && score > best.score)) {
        best = { served: terms.length, score, allocation: bundles.map((bundle) => [...bundle]) };
      }
      return;
    }
    values.forEach((row, agent) => {
      const before = worths[agent];
      worths[agent] += row[item];
      bundles[agent].push(item);
      place(item + 1);
      bundles[agent].pop();
      worths[agent] = before;
    });
  }

  place(0);
  return best.allocation;
}

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const { values, weights } = JSON.parse(line);
    console.log(JSON.stringify({ allocation: allocate(values, weights) }));
  });
