// The least of Microsoft's C runtime that the binary needs: thread-local storage, and running its constructors.

#define IN(name) __attribute__((section(name), used))

typedef void (*Callback)(void);

// The linker sorts sections by name, so each pair encloses what Rust puts between them.
IN(".CRT$XCA") Callback first_constructor[1];
IN(".CRT$XCZ") Callback last_constructor[1];
IN(".CRT$XLA") Callback first_tls_callback[1];
IN(".CRT$XLZ") Callback last_tls_callback;
IN(".tls") char tls_start;
IN(".tls$ZZZ") char tls_end;

int _tls_index, _fltused;
void *const _tls_used[5] = {&tls_start, &tls_end, &_tls_index, first_tls_callback + 1};
void *type_info_vftable __asm__("\"??_7type_info@@6B@\"");

int atexit(Callback callback) { return 0; }

int _DllMainCRTStartup(void *module, int reason) {
  const int process_attach = 1;
  if (reason != process_attach) return 1;
  for (Callback *volatile each = first_constructor; each < last_constructor; each++)
    if (*each) (*each)();
  return 1;
}
