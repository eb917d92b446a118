// What the viewer takes from three.js. README.md says how this becomes three.min.js.
export {
  AnimationMixer, Box3, Color, DirectionalLight, EdgesGeometry, HemisphereLight, LineBasicMaterial,
  LineSegments, LoopOnce, MeshLambertMaterial, PerspectiveCamera, Raycaster, Scene, Sphere, Vector2, Vector3,
  WebGLRenderer,
} from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
export { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
export { toCreasedNormals } from "three/addons/utils/BufferGeometryUtils.js";
