/* GNU Readline, through its documented interface. bench/subjects.mts describes what a subject does. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include <readline/history.h>
#include <readline/readline.h>

int main(void) {
  setlocale(LC_ALL, "");
  if (getenv("HISTORY")) read_history(getenv("HISTORY"));
  using_history();

  int count = atoi(getenv("COUNT"));
  char **lines = calloc(count, sizeof *lines);
  for (int index = 0; index < count; index++) {
    if (!(lines[index] = readline("ready> "))) return 1;
    add_history(lines[index]);
  }
  puts("<read>");

  FILE *result = fopen(getenv("RESULT"), "w");
  for (int index = 0; index < count; index++) fprintf(result, index ? "\n%s" : "%s", lines[index]);
  fclose(result);
  puts("<saved>");
}
