AC_INIT([starhop], [1.1.0])
AC_CONFIG_SRCDIR([ui/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_AWK
AC_PROG_CC
AC_PROG_CXX
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AM_PATH_PYTHON([3.9], [], [PYTHON=python3])

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing; install it and run autoreconf again])])
PKG_PROG_PKG_CONFIG

dnl STARHOP_NEED(VARIABLE, pkg-config module and least version, Debian package)
AC_DEFUN([STARHOP_NEED], [PKG_CHECK_MODULES([$1], [$2], [], [missing="$missing
  $2 (on Debian and Ubuntu: $3)"])])
dnl Each least version is the first with all that starhop calls:
dnl   ncursesw 6.0   the second mouse protocol, which has the wheel
dnl   readline 8.0   the first with a pkg-config file; rl_callback_sigcleanup is of 7.0
dnl   zlib 1.2.8     inflateGetDictionary
dnl   yajl 2.0.1     yajl_complete_parse, and yajl_alloc without a configuration
dnl   libcurl 7.66   CURLINFO_RETRY_AFTER
dnl   xxHash 0.8     XXH3 gave other hashes before, and databases store them
missing=
STARHOP_NEED([CURSES], [ncursesw >= 6.0], [libncurses-dev])
STARHOP_NEED([READLINE], [readline >= 8.0], [libreadline-dev])
STARHOP_NEED([ZLIB], [zlib >= 1.2.8], [zlib1g-dev])
STARHOP_NEED([YAJL], [yajl >= 2.0.1], [libyajl-dev])
STARHOP_NEED([CURL], [libcurl >= 7.66.0], [libcurl4-openssl-dev])
STARHOP_NEED([XXHASH], [libxxhash >= 0.8.0], [libxxhash-dev])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([these libraries are missing or too old:$missing])])
dnl Only libcurl's headers are used here. The library is loaded when something is downloaded.
AC_SEARCH_LIBS([dlopen], [dl])

AC_ARG_WITH([isal],
  [AS_HELP_STRING([--without-isal], [inflate with zlib even if the faster ISA-L is installed])])
dnl It too is loaded when needed, and zlib stands in if it is not found then.
dnl Checkpoints hold the state of its inflater, which was checked against the source of 2.30.
have_isal=no
AS_IF([test "$with_isal" != no], [PKG_CHECK_MODULES([ISAL], [libisal >= 2.30.0], [have_isal=yes], [:])])
AS_IF([test "$with_isal,$have_isal" = yes,no], [AC_MSG_ERROR([ISA-L 2.30 or later is missing (libisal-dev)])])
AS_IF([test $have_isal = yes], [AC_DEFINE([HAVE_ISAL], [1], [Inflate with ISA-L.])])
AM_CONDITIONAL([HAVE_ISAL], [test $have_isal = yes])

WARNINGS="-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2"
WARNINGS="$WARNINGS -Wvla -Wcast-qual -Wwrite-strings -Wundef -Wconversion -Wno-sign-conversion"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings errors])])
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
