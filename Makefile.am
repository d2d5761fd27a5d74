AM_CPPFLAGS = -include config.h -I$(top_srcdir) $(CURSES_CFLAGS) $(READLINE_CFLAGS) $(ZLIB_CFLAGS) \
	$(YAJL_CFLAGS) $(CURL_CFLAGS) $(XXHASH_CFLAGS) $(ISAL_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNINGS)
ARFLAGS = cr

bin_PROGRAMS = starhop
starhop_SOURCES = ui/main.c
starhop_LDADD = $(OWN_LIBS) $(CURSES_LIBS) $(READLINE_LIBS) $(ZLIB_LIBS) $(YAJL_LIBS) $(XXHASH_LIBS) -lm

# ui uses data-build and src, and data-build uses src.
OWN_LIBS = libui.a libbuild.a libstarhop.a
noinst_LIBRARIES = $(OWN_LIBS)
include sources.am

dist_man_MANS = man/starhop.1 man/starhop.5
bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = completion/starhop.bash
zshcompletiondir = $(datadir)/zsh/site-functions
dist_zshcompletion_DATA = completion/_starhop
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_fishcompletion_DATA = completion/starhop.fish

EXTRA_DIST = LICENSE README.md bootstrap docs .clang-format .clang-tidy

include tests/tests.am
include packaging/packaging.am
