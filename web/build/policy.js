// The content security policy. It is in the page itself, since a static host sends no headers.

import { createHash } from "node:crypto";

/** @returns {import("vite").Plugin} */
export function policy() {
  return {
    name: "huffleaf-policy",
    transformIndexHtml: {
      order: "post",
      handler(html) {
        const inline = [...html.matchAll(/<script>(.*?)<\/script>/gs)].map(
          ([, code]) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`,
        );
        const content = [
          "default-src 'self'",
          `script-src 'self' 'wasm-unsafe-eval' ${inline.join(" ")}`,
          // A worker made from a blob inherits this policy; one loaded by address would have none.
          "worker-src 'self' blob:",
          "connect-src 'self' blob:",
          "img-src 'self' blob:",
          "object-src 'none'",
          "base-uri 'none'",
          "form-action 'none'",
        ].join("; ");
        const meta = `<meta http-equiv="Content-Security-Policy" content="${content}">`;
        return html.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${meta}`);
      },
    },
  };
}
