// The report's 3D view. It plays the same GLB that the build folder holds. Names only ever become textContent.
(async () => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const design = JSON.parse(byId("design").textContent);
  const [panel, canvas, picked] = [byId("viewer"), document.querySelector("#viewer canvas"), byId("picked")];
  const sliders = { motion: byId("motion"), fold: byId("fold"), explode: byId("explode") };
  const CREASE = 35; // degrees
  const FIELD = 25; // degrees of view
  const FAINT = 0.12;
  const CLASHING = 0.65; // seen through, since one of a pair may lie inside the other
  const CLICK = 5; // pixels that a pointer may move, and still pick

  let renderer;
  try {
    renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, preserveDrawingBuffer: true });
  } catch {
    panel.dataset.state = "unavailable";
    return;
  }
  const bytes = Uint8Array.from(atob(design.model), (letter) => letter.charCodeAt(0));
  const gltf = await new THREE.GLTFLoader().parseAsync(bytes.buffer, "");
  const model = gltf.scene;
  const camera = new THREE.PerspectiveCamera(FIELD);
  const lamp = new THREE.DirectionalLight(0xffffff, 1.7);
  lamp.position.set(0.4, 0.7, 0);
  lamp.target.position.set(0, 0, -1);
  camera.add(lamp, lamp.target);
  const scene = new THREE.Scene().add(model, camera, new THREE.HemisphereLight(0xffffff, 0x70757d, 1.6));
  const controls = new THREE.OrbitControls(camera, canvas);

  // Instances, each with materials of its own so that it can be tinted alone.
  const instances = [];
  const prepared = new Map();
  model.traverse((node) => node.userData.part && instances.push({ node, name: node.userData.name, meshes: [], isShown: true }));
  for (const instance of instances) {
    instance.node.traverse((mesh) => mesh.isMesh && instance.meshes.push(mesh));
    instance.home = instance.node.position.clone();
    ({ color: instance.colour, opacity: instance.opacity } = instance.meshes[0].material);
    instance.surface = new THREE.MeshLambertMaterial({
      side: instance.meshes[0].material.side, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1,
    });
    instance.edges = new THREE.LineBasicMaterial({ transparent: true });
    for (const mesh of instance.meshes) {
      const plain = mesh.geometry;
      if (!prepared.has(plain)) {
        prepared.set(plain, [THREE.toCreasedNormals(plain, (CREASE * Math.PI) / 180), new THREE.EdgesGeometry(plain, CREASE)]);
      }
      const [smooth, edges] = prepared.get(plain);
      smooth.computeBoundingBox();
      Object.assign(mesh, { geometry: smooth, material: instance.surface }).userData.instance = instance;
      mesh.add(new THREE.LineSegments(edges, instance.edges));
    }
  }
  const real = instances.filter((each) => each.opacity === 1);

  const mixer = new THREE.AnimationMixer(model);
  const actions = {};
  for (const clip of gltf.animations) {
    actions[clip.name] = mixer.clipAction(clip).setLoop(THREE.LoopOnce).play();
    actions[clip.name].paused = true;
  }
  for (const name of ["motion", "fold"]) sliders[name].parentElement.hidden = !actions[name];
  byId("play").hidden = !gltf.animations.length;

  const boxOf = (list) => list.reduce((box, each) => box.expandByObject(each.node), new THREE.Box3());
  const middleOf = (list) => boxOf(list).getCenter(new THREE.Vector3());

  function pose() {
    for (const [name, action] of Object.entries(actions)) action.time = sliders[name].valueAsNumber * action.getClip().duration;
    mixer.update(0);
    for (const each of instances) each.node.position.copy(each.home);
    showOrHide();
    model.updateMatrixWorld(true);
    if (sliders.explode.valueAsNumber) explode(sliders.explode.valueAsNumber);
    const at = sliders.motion.valueAsNumber * (design.inputs.length - 1);
    const [before, after] = [design.inputs[Math.floor(at)], design.inputs[Math.ceil(at)]];
    byId("input").value = (before + (at % 1) * (after - before)).toFixed(1);
  }

  // Away from the middle; a flat mechanism's layers only lift, so that each pin stays over its holes.
  function explode(share) {
    const [whole, middle] = [boxOf(real).getSize(new THREE.Vector3()), middleOf(real)];
    const lift = Math.max(2, (0.7 * Math.max(whole.x, whole.z)) / whole.y);
    const spread = (design.flat ? new THREE.Vector3(0, lift, 0) : new THREE.Vector3(1.2, 1.2, 1.2)).multiplyScalar(share);
    for (const each of instances) {
      const shift = middleOf([each]).sub(middle).multiply(spread);
      each.node.position.copy(each.node.parent.worldToLocal(each.node.getWorldPosition(new THREE.Vector3()).add(shift)));
    }
    model.updateMatrixWorld(true);
  }

  // The corners of each mesh's own box, which fit a model more closely than one box round it all.
  function cornersOf(list) {
    return list.flatMap((each) => each.meshes).flatMap(({ geometry: { boundingBox: box }, matrixWorld }) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
        const ends = [..."xyz"].map((axis, place) => box[(bits >> place) & 1 ? "max" : "min"][axis]);
        return new THREE.Vector3(...ends).applyMatrix4(matrixWorld);
      }),
    );
  }

  // Those corners through the motion, with the other sliders where they are.
  function swept(list) {
    const kept = sliders.motion.value;
    const shares = actions.motion && sliders.fold.valueAsNumber === 1 ? [0, 1, 2, 3, 4, 5, 6, 7, 8] : [0];
    const corners = shares.flatMap((eighths) => ((sliders.motion.value = eighths / 8), pose(), cornersOf(list)));
    sliders.motion.value = kept;
    pose();
    return corners;
  }

  // Where to look, and from how far in the present direction, to see all those points.
  function fit(points) {
    const centre = new THREE.Box3().setFromPoints(points).getCenter(new THREE.Vector3());
    const [slope, inverse] = [Math.tan((FIELD * Math.PI) / 360), camera.quaternion.clone().invert()];
    const needed = (point) => {
      const { x, y, z } = point.clone().sub(centre).applyQuaternion(inverse);
      return z + (1.06 * Math.max(Math.abs(x) / camera.aspect, Math.abs(y))) / slope;
    };
    return { centre, distance: points.reduce((most, point) => Math.max(most, needed(point)), 0) };
  }

  function aim(centre, away) {
    camera.position.copy(centre).add(away);
    controls.target.copy(centre);
    controls.update();
  }

  let framed; // the points that the view was last fitted to
  function frame(points, toward = camera.position.clone().sub(controls.target)) {
    aim(controls.target, toward);
    const { centre, distance } = fit((framed = points));
    aim(centre, toward.setLength(distance));
  }

  // Follows a model that grows or shrinks, and keeps the reader's own zoom and pan.
  function reframe() {
    const [before, after] = [fit(framed), fit((framed = swept(real)))];
    const away = camera.position.clone().sub(controls.target).multiplyScalar(after.distance / before.distance);
    aim(after.centre.add(controls.target).sub(before.centre), away);
  }

  let waiting = false;
  function draw() {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      const distance = camera.position.distanceTo(controls.target);
      Object.assign(camera, { near: distance / 20, far: distance + 40 * reach }).updateProjectionMatrix();
      renderer.render(scene, camera);
      panel.dataset.frames = Number(panel.dataset.frames ?? 0) + 1;
    });
  }

  // `look` gives each instance a colour, "own", "faint" or "hidden".
  function paint(look) {
    for (const each of instances) {
      const wanted = each.isHidden ? "hidden" : look(each);
      const opacity = wanted === "faint" ? FAINT : wanted.isColor ? CLASHING : each.opacity;
      each.isShown = wanted !== "hidden";
      each.surface.color.copy(wanted.isColor ? wanted : each.colour);
      Object.assign(each.surface, { opacity, transparent: opacity < 1, depthWrite: opacity === 1, needsUpdate: true });
      each.edges.color.copy(each.surface.color).multiplyScalar(0.15);
      each.edges.opacity = 0.8 * opacity;
    }
    showOrHide();
    draw();
  }

  // What a sheet holds has nowhere to be until the sheet is folded.
  function showOrHide() {
    for (const each of instances) each.node.visible = each.isShown && (!each.node.isMesh || sliders.fold.valueAsNumber === 1);
  }

  let chosen = [];
  function tell(title, text, list = []) {
    chosen = list;
    picked.hidden = !title;
    [picked.children[0].textContent, picked.children[1].textContent] = [title, text];
    byId("hide").hidden = !list.length;
    byId("part").value = list[0]?.node.userData.part ?? "";
  }

  function pick(list) {
    const part = list[0]?.node.userData.part;
    tell(list.length === 1 ? list[0].name : part, design.notes[part], list);
    paint((each) => (!list.length || list.includes(each) ? "own" : "faint"));
  }

  function showClash(index) {
    const clash = design.clashes[index];
    const colours = design.pairColours.map((rgb) => new THREE.Color().setRGB(...rgb, "srgb"));
    const pair = [clash.first, clash.second];
    // A piece of a folded sheet has a name of its own in the check, but is drawn as the sheet.
    const named = (name) => instances.find((each) => each.name === name);
    const shown = pair.map((name) => named(name) ?? instances.find((each) => !each.node.isMesh));
    hold(clash.progress);
    paint((each) => colours[shown.indexOf(each)] ?? "faint");
    const size = Math.abs(clash.distance).toFixed(2);
    tell(pair.join(" and "), clash.distance < 0 ? `overlap by ${size} mm.` : `come within ${size} mm.`);
    frame(cornersOf(shown.every(Boolean) ? shown : real));
  }

  function showStep(index) {
    const [subjects, earlier] = design.steps[index].map((names) => new Set(names));
    hold(1);
    paint((each) => (subjects.has(each.name) ? "own" : earlier.has(each.name) ? "faint" : "hidden"));
    tell(`Step ${index + 1}`, "");
    frame(cornersOf(instances.filter((each) => subjects.has(each.name))));
  }

  function hold(progress) {
    play(false);
    [sliders.motion.value, sliders.fold.value, sliders.explode.value] = [progress, 1, 0];
    for (const each of instances) each.isHidden = false;
    pose();
  }

  function reset() {
    hold(0);
    pick([]);
    frame(swept(real), design.flat ? new THREE.Vector3(0.2, 1, 0.8) : new THREE.Vector3(0.55, 0.55, 1));
  }

  // A motion that ends where it began goes round; any other goes there and back. A sheet folds up before it moves.
  const placements = (progress) => (hold(progress), instances.flatMap((each) => each.node.matrixWorld.elements));
  let [playing, sense, repeats] = [null, 1, false];
  function play(on) {
    cancelAnimationFrame(playing);
    playing = null;
    byId("play").textContent = on ? "Pause" : "Play";
    let last;
    const tick = (now) => {
      const name = actions.motion && sliders.fold.valueAsNumber === 1 ? "motion" : "fold";
      const loops = name === "motion" && repeats;
      if (loops || (name === "fold" && actions.motion)) sense = 1;
      const next = sliders[name].valueAsNumber + (sense * (now - (last ?? now))) / 1000 / actions[name].getClip().duration;
      if (!loops && (next > 1 || next < 0)) sense = next > 1 ? -1 : 1;
      [sliders[name].value, last] = [loops ? next % 1 : next, now];
      name === "fold" ? reframe() : pose();
      draw();
      playing = requestAnimationFrame(tick);
    };
    if (on) playing = requestAnimationFrame(tick);
  }

  function resize() {
    const { clientWidth: width, clientHeight: height } = canvas;
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    renderer.setSize(width, height, false);
    camera.aspect = width / height || 1;
    draw();
  }

  byId("play").onclick = () => play(playing === null);
  byId("reset").onclick = reset;
  byId("hide").onclick = () => (chosen.forEach((each) => (each.isHidden = true)), pick([]));
  byId("part").append(...Object.keys(design.notes).map((name) => new Option(name, name)));
  byId("part").onchange = ({ target }) => pick(instances.filter((each) => each.node.userData.part === target.value));
  // A sheet folds into the first pose, and moves only once it is folded.
  sliders.motion.oninput = () => (play(false), (sliders.fold.value = 1), actions.fold ? reframe() : pose(), draw());
  sliders.fold.oninput = () => (play(false), (sliders.motion.value = 0), reframe(), draw());
  sliders.explode.oninput = () => (reframe(), draw());
  for (const button of document.querySelectorAll("[data-clash], [data-step]")) {
    button.onclick = () => {
      "clash" in button.dataset ? showClash(Number(button.dataset.clash)) : showStep(Number(button.dataset.step));
      panel.scrollIntoView({ block: "center" });
    };
  }
  let pressed;
  canvas.addEventListener("pointerdown", (event) => (pressed = event));
  canvas.addEventListener("pointerup", (event) => {
    if (!pressed || Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > CLICK) return;
    const ray = new THREE.Raycaster();
    const [x, y] = [event.offsetX / canvas.clientWidth, event.offsetY / canvas.clientHeight];
    ray.setFromCamera(new THREE.Vector2(2 * x - 1, 1 - 2 * y), camera);
    const hits = ray.intersectObjects(instances.filter((each) => each.node.visible).flatMap((each) => each.meshes), false);
    const hit = hits.find(({ object }) => object.userData.instance.opacity === 1) ?? hits[0];
    pick(hit ? [hit.object.userData.instance] : []);
  });
  controls.addEventListener("change", draw);

  const [first, last] = [placements(0), placements(1)];
  repeats = first.every((value, index) => Math.abs(value - last[index]) < 1e-6);
  const reach = boxOf(instances).getBoundingSphere(new THREE.Sphere()).radius;
  panel.dataset.state = "ready";
  resize();
  new ResizeObserver(resize).observe(canvas);
  reset();
  if (design.clashes.length) showClash(0);
})();
