// Saves the file that downloading.py offers, once.

import { saveFile } from "../../player/web/dom.js";
import { fromBase64 } from "../../player/web/payload.js";

export default function ({ data }) {
  if (window.squeezeDownloaded === data.id) return;
  window.squeezeDownloaded = data.id;
  saveFile(data.name, new Blob([fromBase64(data.base64)]));
}
