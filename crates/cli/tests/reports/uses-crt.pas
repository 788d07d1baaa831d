// TERM=xterm boxes judge uses-crt.pas --tests - < inputs/example.in
// Right. The unit crt writes control codes when standard output is a terminal.
program boxes;
uses crt, math;
var n, k, l, i: longint; best: int64; p: array[1..1000] of int64; a, b: array[0..1000] of int64;
begin
  read(n, k, l);
  for i := 1 to n do read(p[i]);
  for i := 1 to n do begin
    a[i] := a[max(0, i - k)] + min(int64(l), 2 * p[i]);
    b[i] := b[max(0, i - k)] + min(int64(l), 2 * (l - p[n + 1 - i]));
  end;
  best := a[n];
  for i := 0 to n do best := min(best, a[i] + b[n - i]);
  writeln(best);
end.
