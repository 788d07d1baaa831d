// boxes judge pascal-type.pas --tests - < inputs/example.in
// It returns a string. The judge should add nothing.
unit boxes;
interface
function delivery(N, K, L: longint; p: array of longint): int64;
implementation
function delivery(N, K, L: longint; p: array of longint): int64;
begin
  delivery := 'ten';
end;
end.
