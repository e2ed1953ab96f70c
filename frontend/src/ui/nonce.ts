/** What the page's content security policy asks of a style element. The server writes it. */
export const styleNonce = () =>
  document.querySelector<HTMLMetaElement>("meta[property=csp-nonce]")?.nonce ?? "";
