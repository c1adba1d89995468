import t from 'tap';
import { indents, restores, types } from '../support/indentation';
import { edits } from '../support/sessions';

const HTML = `<!doctype html>
<html>
  <head>
    <meta charset="utf-8">
    <style>
      a:link,
      a:visited {
        top: 0;
      }
    </style>
    <script type="application/json">
      {
        "a": [
          1
        ]
      }
    </script>
  </head>
  <body>
    <!-- A form. -->
    <form
      action="/"
    >
      <input
        name="q"
      />
      <BR>
      Some text that
      runs on.
      <a href="/"
        >home</a
      >
    </form>
    <ul>
      <li>One
      <li>Two
    </ul>
    <script>
      if (a) {
        go();
      }
    </script>
  </body>
</html>`;

const CSS = `/*
 * Sizes.
 */
@media (min-width: 10px) {
  a,
  b > c {
    transition:
      top 1s,
      left 2s;
    background: linear-gradient(
      red,
      blue
    );
    &:hover {
      top: 0;
    }
  }
}
@keyframes spin {
  from {
    top: 0;
  }
}`;

const JSON_TEXT = '{\n  // Why.\n  "a": [\n    {\n      "b": "]"\n    },\n    []\n  ],\n  "c": null\n}';

t.test('regions and typing', async (t) => {
  for (const [name, text] of Object.entries({ 'a.html': HTML, 'a.css': CSS, 'a.json': JSON_TEXT })) {
    await restores(t, name, text);
    await types(t, name, text);
  }
  await restores(t, 'a.html', '<style>\n  p {\n    top: 0;\n  }\n</style>');
});

t.test('RET in HTML', async (t) => {
  const name = { name: 'a.html' };
  for (const tag of ['<input name="q">', '<BR>', '<p>a</p>', '<x-y />'])
    await edits(t, `<form>\n  ${tag}▮\n</form>`, 'RET', `<form>\n  ${tag}\n  ▮\n</form>`, name);
  await edits(t, '<div>\n  <span>▮\n</div>', 'RET', '<div>\n  <span>\n    ▮\n</div>', name);
  await edits(
    t,
    '<div>\n  <p id="a">▮</p>\n</div>',
    'RET',
    '<div>\n  <p id="a">\n    ▮\n  </p>\n</div>',
    name,
  );
  await edits(t, '<p>\n  <script>▮</script>\n</p>', 'RET', '<p>\n  <script>\n    ▮\n  </script>\n</p>', name);
  await edits(t, '<script>\n  f({▮})\n</script>', 'RET', '<script>\n  f({\n    ▮\n  })\n</script>', name);
  await edits(t, '<p><br>▮</p>', 'RET', '<p><br>\n▮</p>', name);
});

t.test('preformatted text keeps its bytes', async (t) => {
  for (const kept of [
    '<pre>\n a\n   <b>\nc</b>\n </pre>',
    '<TEXTAREA>\n     a\n</TEXTAREA>',
    '<p title="a\n     b"></p>',
    '<script type="text/template">\n       <li>it\'s\n  </script>',
    '<script>f(`\n a\n`)</script>',
  ])
    await indents(t, 'a.html', `<div>\n${kept}\n<hr>\n</div>`, `<div>\n  ${kept}\n  <hr>\n</div>`);
  await edits(t, '<div>\n  <pre>a ▮', 'RET', '<div>\n  <pre>a \n▮', { name: 'a.html' });
  await edits(t, '<div>\n  <pre>▮</pre>\n</div>', 'RET', '<div>\n  <pre>\n▮</pre>\n</div>', {
    name: 'a.html',
  });
});

t.test('a broken script leaves the next alone', async (t) => {
  await restores(t, 'a.html', '<script>\n  if (a) {\n    b(\n</script>\n<script>\n  c();\n</script>');
});

const OMITTED_ENDS = `<div>
  <table>
    <thead>
      <tr>
        <th>a
    <tbody>
      <tr>
        <td>b
  </table>
  <p>one
  <ul>
    <li>x
  </ul>
  <p>
    a < b, and <3<br>
    text
  </p>
</div>
`;

t.test('an element with no end tag ends where a browser ends it, and a lone < is text', async (t) => {
  await restores(t, 'a.html', OMITTED_ENDS);
  await types(t, 'a.html', OMITTED_ENDS);
  await restores(t, 'a.html', '<p>\n  <ul>\n    <li>x</li>\n  </ul>\n</p>\n');
});
