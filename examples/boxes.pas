{ A start for your own solution. Fill it in, then run: boxes judge examples/boxes.pas }
unit boxes;

interface

function delivery(N, K, L: longint; p: array of longint): int64;

implementation

{ The fewest seconds to serve N teams, K at a time, in a hall of L sections. p is sorted. }
function delivery(N, K, L: longint; p: array of longint): int64;
begin
  delivery := 0;
end;

end.
