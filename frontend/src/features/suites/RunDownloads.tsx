import { Menu } from "@mantine/core";
import { Download } from "lucide-react";
import { api, unwrap } from "@/api/client";
import { isActive } from "@/api/jobs";
import { useAt } from "@/api/queries";
import { DownloadProgress } from "@/features/grammars/DownloadProgress";
import { useDownload } from "@/features/grammars/useDownload";
import { IconButton } from "@/ui/IconButton";
import { RUNS, type Run } from "./api";

export function RunDownloads({ run: { id, job } }: { run: Run }) {
  const { grammar } = useAt();
  const { start, ...download } = useDownload(() =>
    unwrap(api.POST(`${RUNS}/{id}/profile/`, { params: { path: { grammar, id } } })),
  );
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <IconButton icon={Download} label="Download the run" disabled={isActive(job)} />
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component="a" href={`/api/v1/grammars/${grammar}/runs/${id}/csv/`} download>
            CSV, for a spreadsheet
          </Menu.Item>
          <Menu.Item onClick={() => start()}>[incr tsdb()] profile</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <DownloadProgress title="Download the run" download={download} />
    </>
  );
}
