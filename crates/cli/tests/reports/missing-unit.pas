// boxes judge missing-unit.pas --tests - < inputs/example.in
// The unit does not exist.
unit boxes;
interface
function delivery(N, K, L: longint; p: array of longint): int64;
implementation
uses no_such_unit;
function delivery(N, K, L: longint; p: array of longint): int64;
begin
  delivery := 10;
end;
end.
