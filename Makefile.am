AM_CPPFLAGS = -include config.h -I$(top_srcdir) $(CURSES_CFLAGS) $(READLINE_CFLAGS) $(ZLIB_CFLAGS) \
	$(YAJL_CFLAGS) $(CURL_CFLAGS) $(XXHASH_CFLAGS) $(ISAL_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNINGS)
ARFLAGS = cr
LDADD = libui.a libbuild.a libstarhop.a $(CURSES_LIBS) $(READLINE_LIBS) $(ZLIB_LIBS) $(YAJL_LIBS) \
	$(CURL_LIBS) $(XXHASH_LIBS) $(ISAL_LIBS) -lm

bin_PROGRAMS = starhop
starhop_SOURCES = ui/main.c

# ui uses data-build and src, and data-build uses src.
noinst_LIBRARIES = libstarhop.a libbuild.a libui.a

libstarhop_a_SOURCES = \
	src/base/buffer.c src/base/buffer.h src/base/bytes.h src/base/csv.c src/base/csv.h \
	src/base/error.c src/base/error.h src/base/files.c src/base/files.h src/base/json.c \
	src/base/json.h src/base/number.c src/base/number.h src/base/portable.h src/base/text.c \
	src/base/text.h src/db/block.c src/db/block.h src/db/bound.h src/db/box.c src/db/count.c \
	src/db/database.c src/db/database.h src/db/finder.c src/db/finder.h src/db/format.c \
	src/db/format.h src/db/hits.c src/db/hits.h src/db/ids.c src/db/manifest.c \
	src/db/manifest.h src/db/match.c src/db/match.h src/db/names.c src/db/names.h \
	src/db/near.c src/db/order.c src/db/order.h src/db/place.c src/db/place.h src/db/rows.c \
	src/db/scope.c src/db/scope.h src/db/search.c src/db/search.h src/db/segment.c \
	src/db/segment.h src/db/select.c src/db/select.h src/db/spatial.h src/db/survey.c \
	src/db/survey.h src/galaxy/boxel.c src/galaxy/boxel.h src/galaxy/hilbert.c \
	src/galaxy/hilbert.h src/galaxy/position.c src/galaxy/position.h src/galaxy/star_class.c \
	src/galaxy/star_class.h src/galaxy/system.c src/galaxy/system.h src/journal/commander.c \
	src/journal/commander.h src/journal/folder.c src/journal/journal.c src/journal/journal.h \
	src/route/beam.c src/route/beam.h src/route/island.c src/route/island.h src/route/layer.c \
	src/route/layer.h src/route/plot.c src/route/plot.h src/route/route.c src/route/route.h \
	src/route/route_file.c src/route/route_file.h

libbuild_a_SOURCES = \
	data-build/build.c data-build/build.h data-build/changes.c data-build/changes.h \
	data-build/dates.c data-build/dates.h data-build/demo.c data-build/demo.h \
	data-build/dictionary.c data-build/dictionary.h data-build/job.c data-build/job.h \
	data-build/monitor.c data-build/monitor.h data-build/needs.c data-build/needs.h \
	data-build/process.c data-build/process.h data-build/request.c data-build/request.h \
	data-build/sources.c data-build/sources.h data-build/spill.c data-build/spill.h \
	data-build/store.c data-build/store.h data-build/tally.c data-build/tally.h \
	data-build/update.c data-build/update.h data-build/download/download.c \
	data-build/download/download.h data-build/download/transfer.c \
	data-build/download/transfer.h data-build/dump/framer.c data-build/dump/framer.h \
	data-build/dump/inflater.h data-build/dump/inflater_zlib.c data-build/dump/input.c \
	data-build/dump/input.h data-build/dump/record.c data-build/dump/record.h \
	data-build/dump/scanner.c data-build/export/export.c data-build/export/export.h \
	data-build/export/flat.c data-build/export/flat_trie.c data-build/export/flat_trie.h \
	data-build/finalize/catalogue.c data-build/finalize/catalogue.h \
	data-build/finalize/finalize.c data-build/finalize/finalize.h data-build/finalize/merge.c \
	data-build/finalize/merge.h data-build/finalize/name_order.c \
	data-build/finalize/name_output.c data-build/finalize/name_output.h \
	data-build/finalize/output.c data-build/finalize/output.h data-build/finalize/pack.c \
	data-build/finalize/repeats.c data-build/finalize/sector_reader.c \
	data-build/finalize/sector_reader.h data-build/finalize/sort.c data-build/finalize/steps.h \
	data-build/generate/density.c data-build/generate/density.h data-build/generate/generate.c \
	data-build/generate/generate.h data-build/generate/invent.c data-build/generate/invent.h \
	data-build/generate/random.h data-build/work/blob_sorter.c data-build/work/blob_sorter.h \
	data-build/work/key_sorter.c data-build/work/key_sorter.h data-build/work/keys.c \
	data-build/work/keys.h data-build/work/pipeline.c data-build/work/pipeline.h \
	data-build/work/stream.c data-build/work/stream.h
if HAVE_ISAL
libbuild_a_SOURCES += data-build/dump/inflater_isal.c
endif

libui_a_SOURCES = \
	ui/stop.c ui/stop.h ui/task.c ui/task.h ui/cli/arguments.c ui/cli/arguments.h \
	ui/cli/batch.c ui/cli/building.c ui/cli/command.c ui/cli/command.h ui/cli/explore.c \
	ui/cli/printer.c ui/cli/printer.h ui/cli/queries.c ui/cli/travel.c ui/cli/trip.c \
	ui/cli/trip.h ui/cli/upkeep.c ui/draw/canvas.c ui/draw/canvas.h ui/draw/draw.c \
	ui/draw/draw.h ui/draw/legs.c ui/draw/map.c ui/draw/neighbours.c ui/draw/overlays.c \
	ui/explorer/chart.c ui/explorer/chart.h ui/explorer/clipboard.c ui/explorer/clipboard.h \
	ui/explorer/commands.c ui/explorer/events.c ui/explorer/explorer.c \
	ui/explorer/explorer.h ui/explorer/follower.c ui/explorer/help.c ui/explorer/help.h \
	ui/explorer/keys.c ui/explorer/layout.c ui/explorer/layout.h ui/explorer/list.c \
	ui/explorer/list.h ui/explorer/moves.c ui/explorer/picker.c ui/explorer/plotting.c \
	ui/explorer/prompt.c ui/explorer/saver.c ui/explorer/session.c ui/explorer/session.h \
	ui/explorer/suggest.c ui/explorer/suggest.h ui/terminal/area.h ui/terminal/event.h \
	ui/terminal/line.c ui/terminal/line.h ui/terminal/paint.c ui/terminal/paint.h \
	ui/terminal/terminal.c ui/terminal/terminal.h ui/wizard/menu.c ui/wizard/meter.c \
	ui/wizard/meter.h ui/wizard/page.c ui/wizard/page.h ui/wizard/stages.c \
	ui/wizard/wizard.h

dist_man_MANS = man/starhop.1 man/starhop.5
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/starhop.bash

EXTRA_DIST = LICENSE README.md bootstrap docs .clang-format .clang-tidy

include tests/tests.am
