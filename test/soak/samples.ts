/** Small files in several languages and formats, with the characters that editors get wrong. */
export const SAMPLES: Record<string, string | Uint8Array> = {
  'a.ts':
    '/** Adds. */\nexport function add(a: number, b = 2): number {\n  const s = `n=${a + 1} ${b ? `y` : "n"}`;\n  switch (a) {\n    case 1:\n      return [1, 2].map((x) => x / 2)[0]; // 日本語 😀\n  }\n  return /a[/]b/.test(s) ? a : b;\n}\n'.repeat(
      4,
    ),
  'b.tsx':
    'const l = (\n  <a href="/s?a=1&b=2">\n    R&D {items.map((i) => <b key={i}>{i}</b>)}\n  </a>\n);\n',
  'c.html':
    '<!doctype html>\r\n<style>\r\n  p { top: 0; }\r\n</style>\r\n<p>ne\u0301e <br> ☂\ufe0f</p>\r\n<script type="module">\r\n  import "./m.js";\r\n</script>\r\n',
  'd.py':
    'class A:\n    """Doc."""\n    def f(self, x):\n        if x:\n            return f"{x!r}"\n        else:\n            pass\n'.repeat(
      3,
    ),
  'e.go': 'package main\n\nfunc main() {\n\tfor i := range 3 {\n\t\tprintln(i, `raw`)\n\t}\n}\n',
  'f.md': `# Title\n\n- one *two*\n  - three\n\n\`\`\`js\nlet a = 1;\n\`\`\`\n\n${'A long line of prose, 語 and more. '.repeat(40)}\n`,
  'g.json': '\ufeff{\n  "a": [1, 2, { "b": null }],\n  "c": "\\u00e9"\n}',
  'h.rs': Buffer.from('\ufefffn main() {\n    let v: Vec<&str> = vec!["é"];\n}\n', 'utf16le'),
  'i.txt': Buffer.concat([
    Buffer.from('tab\there \x1b[31m \u202eevil\u202c 👨‍👩‍👧 🇫🇷 \u200b\0\r\n123456789、z\n'),
    Buffer.from([0xff, 0xc3, 0x0a]),
    Buffer.from('x'.repeat(3000)),
  ]),
};
