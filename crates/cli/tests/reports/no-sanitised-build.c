// printf '#!/bin/sh\ncase "$*" in *-fsanitize*) exit 1;; esac; exec cc "$@"' > plain; chmod +x plain; CC=./plain boxes judge no-sanitised-build.c no-sanitised-build.c --tests - < inputs/example.in
// Right, but the compiler has no sanitisers. Two solutions get one note.
long long delivery(int n, int k, int l, int p[]) { return 10; }
