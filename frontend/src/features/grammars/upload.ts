import { ApiError, csrfToken } from "@/api/client";
import type { Job } from "@/api/types";
import type { Picked } from "./picking";

/** The most that Django takes in one request. */
const MOST_FILES = 100;

/** Sends files, and gives their import job, or null if cancelled. `fetch` has no progress. */
export function upload(
  url: string,
  files: Picked[],
  fields: Record<string, string>,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Job | null> {
  if (files.length > MOST_FILES) {
    return Promise.reject(new Error(`These are over ${MOST_FILES} files. Pack them as a zip.`));
  }
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value.trim());
  form.set("paths", files.map(({ path }) => path).join("\n"));
  for (const { file } of files) form.append("file", file);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    request.setRequestHeader("X-CSRFToken", csrfToken());
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 0);
    request.onabort = () => resolve(null);
    request.onerror = () => reject(new ApiError(0, null));
    request.onload = () => {
      if (request.status < 300) resolve(request.response);
      else reject(new ApiError(request.status, request.response));
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(form);
  });
}
