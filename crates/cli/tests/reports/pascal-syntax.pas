// boxes judge pascal-syntax.pas --tests - < inputs/example.in
// A bracket is not closed. The judge should add nothing.
unit boxes;
interface
function delivery(N, K, L: longint; p: array of longint): int64;
implementation
function delivery(N, K, L: longint; p: array of longint): int64;
begin
  delivery := (10;
end;
end.
