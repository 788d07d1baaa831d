// boxes judge pascal-crash.pas --tests - < inputs/example.in
// It divides by zero.
unit boxes;
interface
function delivery(N, K, L: longint; p: array of longint): int64;
implementation
function delivery(N, K, L: longint; p: array of longint): int64;
begin
  delivery := L div (N div 99);
end;
end.
