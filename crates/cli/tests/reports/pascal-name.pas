// boxes judge pascal-name.pas --tests - < inputs/example.in
// `total` is not declared. The judge should add nothing.
unit boxes;
interface
function delivery(N, K, L: longint; p: array of longint): int64;
implementation
function delivery(N, K, L: longint; p: array of longint): int64;
begin
  delivery := total;
end;
end.
