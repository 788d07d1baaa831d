{ Calls a solution in the contest's form. The judge writes only valid inputs, so this reads without
  checking. The unit's name replaces the word in capitals. }
program boxes_grader;

uses SOLUTION;

var
  input_file: file;
  chunk: array[0..65535] of byte;
  next, filled: longint;

{ Reads digits, and the one separator after them. }
function read_number: longint;
var
  at, number: longint;
begin
  at := next;
  number := 0;
  while true do
  begin
    if at = filled then
    begin
      at := 0;
      system.blockread(input_file, chunk, sizeof(chunk), filled);
    end;
    if chunk[at] < ord('0') then break;
    number := 10 * number + chunk[at] - ord('0');
    at := at + 1;
  end;
  next := at + 1;
  read_number := number;
end;

var
  teams, capacity, sections, team: longint;
  positions: array of longint;
begin
  system.assign(input_file, 'boxes.in');
  system.reset(input_file, 1);
  teams := read_number;
  capacity := read_number;
  sections := read_number;
  setlength(positions, teams);
  for team := 0 to teams - 1 do positions[team] := read_number;
  writeln(int64(0) + SOLUTION.delivery(teams, capacity, sections, positions));
end.
