/* Scripts that complete commands, flags and names in a shell. */
#ifndef CLI_COMPLETION_H
#define CLI_COMPLETION_H

void print_bash_completion(void);
void print_zsh_completion(void);

#endif
