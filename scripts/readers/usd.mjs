// Reads each .usda file named with TinyUSDZ, which checks its prims against their schemas, and says
// what it found. TinyUSDZ's package runs only in a browser.
import assert from "node:assert";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { forEachInBrowser } from "./browser.mjs";

/** Runs in the page. @returns {Promise<{meshes: number, text: string}>} The layer in its own words. */
async function read() {
    const { TinyUSDZLoaderNative } = await (await import("tinyusdz")).default();
    const bytes = new Uint8Array(await (await fetch("/file")).arrayBuffer());
    const stage = new TinyUSDZLoaderNative();
    const layer = new TinyUSDZLoaderNative();
    if (!stage.loadFromBinary(bytes, "file.usda") || !layer.loadAsLayerFromBinary(bytes, "file.usda")) {
        throw new Error(stage.error() + layer.error());
    }
    return { meshes: stage.numMeshes(), text: layer.layerToString() };
}

await forEachInBrowser(process.argv.slice(2), async (page, file) => {
    const { meshes, text } = await page.evaluate(read);
    assert(/metersPerUnit = 1\b/.test(text) && /upAxis = "Y"/.test(text), "no units, or no up axis");
    const pictures = [...text.matchAll(/inputs:file = @(.*)@/g)].map((match) => join(dirname(file), match[1]));
    assert(pictures.length > 0 && pictures.every(existsSync), "a picture is missing");
    const instances = text.match(/protoIndices = \[(.*)\]/)?.[1].split(",").length ?? 0;
    console.log(`${file}: ${meshes} meshes, ${pictures.length} pictures, ${instances} instances`);
});
