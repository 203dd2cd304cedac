// Draws each .glb file named with three.js, from the south, into FILE.three.png. Levels of detail
// stand in a row, and a clip is shown at its fourth second.
import { forEachInBrowser } from "./browser.mjs";

/** Runs in the page. @returns {Promise<number>} the triangles drawn */
async function draw() {
    const THREE = await import("three");
    const { GLTFLoader } = await import("addons/loaders/GLTFLoader.js");
    const { scene, animations } = await new GLTFLoader().loadAsync("/file");
    const levels = scene.children.filter((node) => /_LOD\d$/.test(node.name));
    const apart = levels.length && new THREE.Box3().setFromObject(scene).getSize(new THREE.Vector3()).x;
    for (const [index, level] of levels.entries()) {
        level.position.x = index * apart;
        level.children.forEach((part) => (part.bindMode = "detached"));
    }
    scene.traverse((node) => (node.castShadow = node.receiveShadow = true));
    const mixer = new THREE.AnimationMixer(scene);
    animations.forEach((clip) => mixer.clipAction(clip).play());
    mixer.setTime(4);

    const { center, radius } = new THREE.Box3().setFromObject(scene).getBoundingSphere(new THREE.Sphere());
    const from = (x, y, z) => new THREE.Vector3(x, y, z).multiplyScalar(radius).add(center);
    const camera = new THREE.PerspectiveCamera(35, innerWidth / innerHeight, radius / 20, radius * 9);
    camera.position.copy(levels.length ? from(0, 0, 1.9) : from(0, 0.7, 1.5));
    camera.lookAt(center);
    const sun = new THREE.DirectionalLight(0xfff4e0, 5);
    sun.position.copy(from(-1.2, 1.4, 0.9));
    sun.target.position.copy(center);
    sun.castShadow = true;
    sun.shadow.mapSize.set(2048, 2048);
    sun.shadow.bias = -0.001;
    Object.assign(sun.shadow.camera, { left: -radius, right: radius, bottom: -radius, top: radius, far: 4 * radius });
    scene.add(sun, sun.target, new THREE.HemisphereLight(0xcfe0ff, 0x70704a, 2.5));

    const renderer = new THREE.WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
    renderer.setSize(innerWidth, innerHeight);
    renderer.setClearColor(0xb8cde4);
    renderer.shadowMap.enabled = true;
    renderer.render(scene, camera);
    document.body.append(renderer.domElement);
    return renderer.info.render.triangles;
}

await forEachInBrowser(process.argv.slice(2), async (page, file) => {
    const triangles = await page.evaluate(draw);
    await page.screenshot({ path: `${file}.three.png`, timeout: 0 });
    console.log(`${file}.three.png: ${triangles} triangles`);
});
