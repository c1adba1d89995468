import t from 'tap';
import { start } from '../support/sessions';

const MODULE = `-module(a).
f(0) ->
    zero;
f(N) ->
    case g(N) of
        {ok, X} ->
            lists:map(fun(Y) ->
                Y + X
            end, N);
        none -> 0;
        _ ->
            try
                h()
            catch
                _:_ ->
                    error
            end
    end.
g() ->
    receive
        stop ->
            ok
    after 10 ->
        late
    end.
`;

t.test('typed Erlang finds its own indentation', async (t) => {
  const session = await start(t, { name: 'a.erl', text: '' });
  for (const line of MODULE.trimEnd().split('\n'))
    await session.keys(`${Array.from(line.trim(), (key) => (key === ' ' ? 'SPC' : key)).join(' ')} RET`);
  t.equal(session.text, MODULE);
});
