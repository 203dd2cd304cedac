// Headless Chromium, on a page that can import the packages beside this file.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { chromium } from "playwright-core";

const PAGE = `<!doctype html><body style="margin: 0"><script type="importmap">{"imports": {
    "three": "/node_modules/three/build/three.module.js",
    "addons/": "/node_modules/three/examples/jsm/"}}</script>`;

/**
 * Opens a page for each file in turn, in which the file is at /file.
 * @param {string[]} files
 * @param {(page: import("playwright-core").Page, file: string) => Promise<void>} visit
 */
export async function forEachInBrowser(files, visit) {
    let file = "";
    const server = createServer(async (request, response) => {
        const { pathname } = new URL(request.url, "http://localhost");
        if (pathname.startsWith("/node_modules/")) {
            response.setHeader("Content-Type", "text/javascript");
            response.end(await readFile(new URL(`.${pathname}`, import.meta.url)));
        } else {
            response.end(pathname === "/file" ? await readFile(file) : PAGE);
        }
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    const browser = await chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader"] });
    try {
        for (file of files) {
            const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
            await page.goto(`http://127.0.0.1:${server.address().port}/`);
            await visit(page, file);
        }
    } finally {
        await browser.close();
        server.close();
    }
}
