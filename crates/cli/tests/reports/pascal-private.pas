// boxes judge pascal-private.pas --tests - < inputs/example.in
// The interface does not declare the function.
unit boxes;
interface
implementation
function delivery(N, K, L: longint; p: array of longint): int64;
begin
  delivery := 10;
end;
end.
