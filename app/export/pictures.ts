export { modelPicture } from '../picture/pictures'; // SHIM
export { scenePicture } from '../picture/pictures'; // SHIM
