// Runs the Khronos validator on each file named, and fails on any error or warning.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import validator from "gltf-validator";

/** @typedef {{code: string, message: string, pointer: string, severity: number}} Issue */

const WARNING = 1;

for (const path of process.argv.slice(2)) {
    const report = await validator.validateBytes(new Uint8Array(readFileSync(path)), { maxIssues: 0 });
    /** @type {Issue[]} */
    const faults = report.issues.messages.filter((issue) => issue.severity <= WARNING);
    console.log(`${basename(path)}: ${report.issues.numErrors} errors, ${report.issues.numWarnings} warnings`);
    for (const fault of faults.slice(0, 5)) {
        console.error(`  ${fault.code} at ${fault.pointer}: ${fault.message}`);
        process.exitCode = 1;
    }
}
