import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  plugins: [react()],
  resolve: { alias: { "@": here("src") } },
  // The server replaces this in each copy of the page.
  html: { cspNonce: "RENTAL-NONCE" },
  build: {
    outDir: process.env.RENTAL_WEB_DIR || here("../backend/rental_server/web/dist"),
    emptyOutDir: true,
    // The content security policy allows no inlined fonts.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
  },
  server: {
    proxy: { "^/(api|sign-in)/": { target: process.env.RENTAL_URL || "http://127.0.0.1:8000" } },
  },
});
