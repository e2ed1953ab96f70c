/** The files that the user chose or dropped, each with its path within a folder. */
export interface Picked {
  path: string;
  file: File;
}

/** A checkout's `.git` is no part of its grammar. */
const isHidden = (path: string) => /(^|\/)(\.|__MACOSX\/)/.test(path);

export function chosen(files: FileList | null): Picked[] {
  const all = [...(files ?? [])].map((file) => ({
    path: file.webkitRelativePath || file.name,
    file,
  }));
  return all.length > 1 ? all.filter(({ path }) => !isHidden(path)) : all;
}

export async function dropped({ items, files }: DataTransfer): Promise<Picked[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.some((entry) => entry.isDirectory) ? within(entries) : chosen(files);
}

async function within(entries: FileSystemEntry[]): Promise<Picked[]> {
  const shown = entries.filter((entry) => !isHidden(entry.fullPath));
  const found = shown.map(async (entry) => {
    if (entry.isDirectory) return within(await entriesOf(entry as FileSystemDirectoryEntry));
    const file = await new Promise<File>((take, fail) =>
      (entry as FileSystemFileEntry).file(take, fail),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  });
  return (await Promise.all(found)).flat();
}

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const [reader, entries] = [folder.createReader(), [] as FileSystemEntry[]];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((take, fail) =>
      reader.readEntries(take, fail),
    );
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}
