import type { LanguageRules } from '../../api';
import {
  BUILTIN,
  CALL,
  COMMENT,
  CONSTANT,
  FUNCTION,
  KEYWORD,
  NUMBER,
  oneOf,
  punctuation,
  REGEXP,
  STRING,
  tokens,
  VARIABLE,
} from '../shared';
import { respell } from './respell';

const KEYWORDS = `case declare do done elif else esac export fi for function if in local readonly select then typeset unset
  until while`;
const JUMPS = 'break continue exec exit return trap';
const BUILTINS = `. : alias bg builtin cd command echo eval false fg getopts hash jobs kill let mapfile popd printf pushd pwd
  read set shift shopt source test true type ulimit umask unalias wait`;

export const rules: LanguageRules = {
  respell,
  highlights: [
    { feature: 'comment', query: `(comment) ${COMMENT}` },
    { feature: 'definition', query: `(function_definition name: (word) ${FUNCTION})` },
    {
      feature: 'keyword',
      query: `${tokens(KEYWORDS)} ${KEYWORD} ${oneOf(`(command_name) ${KEYWORD}`, KEYWORD, JUMPS)}`,
    },
    {
      feature: 'variable',
      query: `[(simple_expansion) (variable_name) (special_variable_name) "\${"] ${VARIABLE} (expansion "}" ${VARIABLE})`,
    },
    {
      feature: 'string',
      query: `["\\"" (string_content) (raw_string) (ansi_c_string)] ${STRING} (regex) ${REGEXP}`,
    },
    {
      feature: 'builtin',
      query: `(test_operator) ${BUILTIN} ${oneOf(`(command_name) ${BUILTIN}`, BUILTIN, BUILTINS)}`,
    },
    { feature: 'function', query: `(command_name (word) ${CALL})` },
    { feature: 'string', override: 'keep', query: `(heredoc_body) ${STRING}` },
    { feature: 'constant', query: `[(heredoc_start) (heredoc_end)] ${CONSTANT}` },
    { feature: 'number', query: `[(number) (file_descriptor)] ${NUMBER}` },
    ...punctuation({
      operator: '= += == != =~ && || | & ! < > << >> <<<',
      bracket: '( ) [ ] [[ ]] { }',
      delimiter: '; ;;',
    }),
  ],
  longQuotes: ['"', "'"],
  defuns: { types: /^function_definition$/ },
  folds: /^((if|for|c_style_for|while|case)_statement|case_item|heredoc_redirect)$/,
  expressions:
    /^(string|raw_string|ansi_c_string|expansion|command_substitution|(if|for|c_style_for|while|case)_statement)$/,
};
