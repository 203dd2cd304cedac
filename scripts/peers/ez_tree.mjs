// Prints ez-tree's nanoseconds a triangle, from a preset and a seed to its finished geometry.

// The library loads its textures as it is imported. Nothing here draws them.
globalThis.document = { createElementNS: () => ({ addEventListener() {}, removeEventListener() {} }) };
const { Tree, TreePreset } = await import('@dgreenheck/ez-tree');

const WARM_UP_SEEDS = 5;
const SEEDS = 20;

/**
 * @param {string} preset
 * @returns {{milliseconds: number, triangles: number}} Totals over the seeds.
 */
function measure(preset) {
    const tree = new Tree();
    tree.loadPreset(preset);
    const total = { milliseconds: 0, triangles: 0 };
    for (let seed = 1; seed <= WARM_UP_SEEDS + SEEDS; seed++) {
        tree.options.seed = seed;
        const start = performance.now();
        tree.generate();
        if (seed > WARM_UP_SEEDS) {
            total.milliseconds += performance.now() - start;
            for (const mesh of [tree.branchesMesh, tree.leavesMesh]) {
                total.triangles += mesh.geometry.index.count / 3;
            }
        }
    }
    return total;
}

const totals = Object.keys(TreePreset).filter((name) => name !== 'Trellis').map(measure);

/** @param {'milliseconds' | 'triangles'} key */
const sum = (key) => totals.reduce((subtotal, total) => subtotal + total[key], 0);

console.log((1e6 * sum('milliseconds')) / sum('triangles'));
