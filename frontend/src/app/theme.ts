import { type CSSVariablesResolver, createTheme } from "@mantine/core";

const small = { defaultProps: { size: "xs" } };

export const theme = createTheme({
  fontFamily: "var(--font-ui)",
  fontFamilyMonospace: "var(--font-code)",
  fontSizes: { xs: "12px", sm: "13px", md: "13px", lg: "15px", xl: "18px" },
  headings: {
    fontWeight: "600",
    sizes: { h1: { fontSize: "18px" }, h2: { fontSize: "14px" }, h3: { fontSize: "13px" } },
  },
  // The same cool greys as base.css has.
  colors: {
    dark: [
      "#e1e3e8",
      "#c3c8d1",
      "#a4abb7",
      "#757c88",
      "#41464f",
      "#363a42",
      "#272b31",
      "#1b1d21",
      "#17191c",
      "#121316",
    ],
  },
  primaryColor: "indigo",
  primaryShade: { light: 8, dark: 8 },
  defaultRadius: "sm",
  cursorType: "pointer",
  respectReducedMotion: true,
  components: {
    ActionIcon: { defaultProps: { variant: "subtle", color: "gray", size: 26 } },
    Autocomplete: small,
    Button: small,
    Checkbox: small,
    CloseButton: { defaultProps: { "aria-label": "Close" } },
    FileInput: small,
    Modal: {
      defaultProps: { transitionProps: { duration: 0 }, overlayProps: { backgroundOpacity: 0.4 } },
      styles: {
        content: { border: "1px solid var(--rule)" },
        title: { fontSize: 14, fontWeight: 600 },
        header: { minHeight: 48, paddingBlock: 8 },
      },
    },
    Menu: {
      defaultProps: {
        shadow: "md",
        withInitialFocusPlaceholder: false,
        transitionProps: { duration: 0 },
      },
    },
    MultiSelect: small,
    NativeSelect: small,
    NumberInput: small,
    Radio: small,
    SegmentedControl: small,
    Select: small,
    Switch: small,
    TagsInput: small,
    Textarea: small,
    TextInput: small,
    Tooltip: { defaultProps: { openDelay: 400, position: "bottom", fz: "xs" } },
  },
});

// Mantine's own greys and reds for text fall short of WCAG AA.
const ours = {
  "--mantine-color-body": "var(--paper)",
  "--mantine-color-text": "var(--ink)",
  "--mantine-color-dimmed": "var(--muted)",
  "--mantine-color-placeholder": "var(--muted)",
  "--mantine-color-error": "var(--error)",
  "--mantine-color-anchor": "var(--accent)",
  "--mantine-color-default-border": "var(--rule)",
  "--mantine-color-red-filled": "#c22a2a",
  "--mantine-color-red-text": "var(--error)",
  "--mantine-color-red-light-color": "var(--error)",
  "--mantine-color-gray-light-color": "var(--muted)",
  "--mantine-color-indigo-light-color": "var(--accent)",
};

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: ours,
  dark: ours,
});
