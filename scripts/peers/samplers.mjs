// Prints the peer's nanoseconds a point for a square: node samplers.mjs SIDE RADIUS
import FastPoissonDiskSampling from "fast-2d-poisson-disk-sampling";

/** @type {number[]} */
const [side, radius] = process.argv.slice(2).map(Number);

/** @returns {number} Nanoseconds a point. Its `radius` is the distance between points. */
function fill() {
    const start = performance.now();
    const points = new FastPoissonDiskSampling({ shape: [side, side], radius: 2 * radius }).fill();
    return ((performance.now() - start) * 1e6) / points.length;
}

console.log(Math.min(fill(), fill(), fill()));
