// The randomised test of docs/method.md: whether signed rows cancel on every k columns.
//
// Give each (column j, symbol s) a variable r[j][s], and each row u its signed count z(u). In
//
//     F = Σ_u z(u) · Π_j (1 + t · r[j][u_j])
//
// the coefficient of t^k is the zero polynomial exactly when the arrays agree on every k columns.
// A trial evaluates F at a random point, modulo a random prime. A polynomial in t is an array of
// its coefficients up to t^k.

import { range } from "../families.js";

const BITS = 25; // primes have one bit more, so that a product of two residues is an exact Number
const PRIMES_IN_RANGE = 1_894_120; // π(2^26) − π(2^25)

/**
 * Return how many trials miss an imbalance of at most `total` with chance below 2^-64.
 * One misses if its prime divides the imbalance, or else if its point is a root (Schwartz–Zippel).
 */
export function trialsNeeded(total, k) {
  const miss = Math.floor(total.toString(2).length / BITS) / PRIMES_IN_RANGE + k / 2 ** BITS;
  return Math.floor(-64 / Math.log2(miss)) + 1;
}

function* randomNumbers(bits) {
  for (;;) yield* crypto.getRandomValues(new Uint32Array(1024)).map((n) => n >>> (32 - bits));
}

const random = randomNumbers(BITS + 1);

function draw(isFit) {
  for (;;) {
    const { value } = random.next();
    if (isFit(value)) return value;
  }
}

function isPrime(n) {
  for (let d = 2; d * d <= n; d++) if (n % d === 0) return false;
  return true;
}

export class Trial {
  /** The variables of any column that is not among `columns` are 0, which leaves that column out. */
  constructor(k, q, symbols, columns = range(q)) {
    this.k = k;
    this.prime = draw((n) => n > 2 ** BITS && isPrime(n));
    this.r = range(q).map(() => new Float64Array(symbols));
    for (const j of columns) this.r[j] = this.r[j].map(() => draw((n) => n < this.prime));
    this.total = this.constant(0);
  }

  /** Add a family's rows to F. */
  add(family) {
    const { base, classes, terms } = family;
    const grouped = classes.flat(2);
    const loose = this.constant(1);
    for (let j = 0; j < base.length; j++) if (!grouped.includes(j)) this.timesCell(loose, j, base[j]);
    const most = (i) => terms.reduce((m, { choose }) => Math.max(m, choose[i]), 0);
    const choices = classes.map((groups, i) => this.choices(family, groups, most(i)));
    for (const { choose, count } of terms) {
      const rows = choices.reduce((product, sums, i) => this.times(product, sums[choose[i]]), loose);
      this.addMultiple(this.total, rows, Number(count % BigInt(this.prime)));
    }
  }

  /** The least number of columns on which the rows so far are seen not to cancel. It is certain. */
  leastImbalance() {
    const degree = this.total.findIndex((coefficient, degree) => degree > 0 && coefficient !== 0);
    return degree < 0 ? Infinity : degree;
  }

  /** Return for each m the sum, over all ways to choose m groups, of the product on their columns. */
  choices({ base, on }, groups, most) {
    const sums = [this.constant(1)];
    for (const group of groups) {
      if (sums.length <= most) sums.push(this.constant(0));
      for (let m = sums.length - 1; m >= 0; m--) {
        for (const j of group) this.timesCell(sums[m], j, base[j]);
        if (m === 0) break;
        const chosen = sums[m - 1].slice();
        for (const j of group) this.timesCell(chosen, j, on[j]);
        this.addMultiple(sums[m], chosen, 1);
      }
    }
    return sums;
  }

  constant(value) {
    const polynomial = new Array(this.k + 1).fill(0);
    polynomial[0] = value;
    return polynomial;
  }

  /** Multiply by 1 + t·r[j][symbol], in place. */
  timesCell(polynomial, j, symbol) {
    const r = this.r[j][symbol];
    for (let d = this.k; d > 0; d--) polynomial[d] = this.reduced(polynomial[d] + polynomial[d - 1] * r);
  }

  times(one, other) {
    const product = this.constant(0);
    other.forEach((coefficient, degree) => this.addMultiple(product, one, coefficient, degree));
    return product;
  }

  /** Add factor · t^degree · other, in place. */
  addMultiple(polynomial, other, factor, degree = 0) {
    for (let d = degree; d <= this.k; d++) polynomial[d] = this.reduced(polynomial[d] + other[d - degree] * factor);
  }

  /**
   * Return n mod the prime, several times faster than % does. The quotient is below 2^26, and is
   * whole or at least 2^-26 short of whole. Rounding moves it by less, so its floor is exact.
   */
  reduced(n) {
    return n - Math.floor(n / this.prime) * this.prime;
  }
}
