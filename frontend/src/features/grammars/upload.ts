import { ApiError, csrfToken } from "@/api/client";
import type { Job } from "@/api/types";
import type { Picked } from "./picking";

/** The most that Django takes in one request. */
const MOST_FILES = 100;

async function asOneZip(files: Picked[]): Promise<Picked> {
  const { zipSync } = await import("fflate");
  const read = files.map(async ({ path, file }) => [
    path,
    new Uint8Array(await file.arrayBuffer()),
  ]);
  const zip = zipSync(Object.fromEntries(await Promise.all(read)), { level: 0 });
  const path = `${files[0]?.path.split("/")[0]}.zip`;
  return { path, file: new File([zip], path) };
}

/** Sends files, and gives their import job, or null if cancelled. `fetch` has no progress. */
export async function upload(
  url: string,
  picked: Picked[],
  fields: Record<string, string>,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Job | null> {
  const files = picked.length > MOST_FILES ? [await asOneZip(picked)] : picked;
  if (signal.aborted) return null;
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
