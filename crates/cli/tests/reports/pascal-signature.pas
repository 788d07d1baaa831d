// boxes judge pascal-signature.pas --tests - < inputs/example.in
// It takes one argument.
unit boxes;
interface
function delivery(N: longint): int64;
implementation
function delivery(N: longint): int64;
begin
  delivery := N;
end;
end.
