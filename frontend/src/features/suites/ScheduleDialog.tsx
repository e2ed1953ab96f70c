import { Autocomplete, Checkbox, NativeSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import { api, unwrap } from "@/api/client";
import { FormDialog } from "@/ui/FormDialog";
import { SUITES, type Suite, useSuiteEdit } from "./api";

const NEVER = "never";
const OTHER = "other";
const NIGHTLY = "0 2 * * *";
const PRESETS = [
  { value: "0 * * * *", label: "Every hour" },
  { value: NIGHTLY, label: "Every night at 2:00" },
  { value: "0 7 * * 1-5", label: "On weekdays at 7:00" },
  { value: "0 2 * * 1", label: "On Mondays at 2:00" },
  { value: OTHER, label: "At other times (cron)" },
  { value: NEVER, label: "Never" },
];
const ZONES = [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])];

export function ScheduleDialog({
  suite: { id, schedule },
  onClose,
}: {
  suite: Suite;
  onClose: () => void;
}) {
  const [cron, setCron] = useState(schedule?.cron ?? NIGHTLY);
  const [preset, setPreset] = useState(PRESETS.some(({ value }) => value === cron) ? cron : OTHER);
  const [zone, setZone] = useState(
    schedule?.time_zone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
  );
  const [verify, setVerify] = useState(schedule?.verify ?? false);
  const save = useSuiteEdit(
    (grammar) => {
      const params = { path: { grammar, id } };
      return unwrap(
        preset === NEVER
          ? api.DELETE(`${SUITES}/{id}/schedule/`, { params })
          : api.PUT(`${SUITES}/{id}/schedule/`, {
              params,
              body: { cron, time_zone: zone, verify },
            }),
      );
    },
    { quiet: true },
  );
  return (
    <FormDialog
      title="Schedule"
      action="Save"
      onSubmit={() => save.mutateAsync()}
      onClose={onClose}
    >
      <NativeSelect
        label="Run on the newest revision"
        data-autofocus
        data={PRESETS}
        value={preset}
        onChange={({ target: { value } }) => {
          setPreset(value);
          if (value !== OTHER && value !== NEVER) setCron(value);
        }}
      />
      {preset === OTHER && (
        <TextInput
          label="Cron"
          description="Minute, hour, day, month and weekday"
          spellCheck={false}
          value={cron}
          onChange={({ target }) => setCron(target.value)}
        />
      )}
      {preset !== NEVER && (
        <>
          <Autocomplete
            label="Time zone"
            data={ZONES}
            limit={6}
            openOnFocus={false}
            value={zone}
            onChange={setZone}
          />
          <Checkbox
            label="Check with the reference parser, which is much slower"
            checked={verify}
            onChange={({ target }) => setVerify(target.checked)}
          />
        </>
      )}
    </FormDialog>
  );
}
