import { Button, CopyButton, Group, TextInput } from "@mantine/core";

/** A link or a token that the server gives only once. */
export function Secret({ label, hint, value }: { label: string; hint: string; value: string }) {
  return (
    <Group className="notice" gap="xs" align="end" wrap="nowrap">
      <TextInput
        label={label}
        description={hint}
        flex={1}
        readOnly
        value={value}
        onFocus={(event) => event.target.select()}
      />
      <CopyButton value={value}>
        {({ copied, copy }) => (
          <Button variant="default" onClick={copy}>
            {copied ? "Copied" : "Copy"}
          </Button>
        )}
      </CopyButton>
    </Group>
  );
}
