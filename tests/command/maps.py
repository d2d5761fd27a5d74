"""The map, the help and the suggestions in a real terminal."""
import re

from harness import main, system
from terminal import TerminalCase

STARS = [system(1, "Home", star="G (White-Yellow) Star"),
         system(2, "Pulsar", 9, star="Neutron Star"),
         system(3, "Above", 0, 12, 0),
         system(4, "Goal", 0, 0, 90),
         system(5, "Hope", 500),
         system(6, "New Home", 600)]
LEFT, RIGHT, MOTION = 0, 2, 32


class Maps(TerminalCase):
    def setUp(self):
        super().setUp()
        self.build(STARS)

    def where(self, text):
        return next((line.index(text), y) for y, line in enumerate(self.see(text).splitlines()) if text in line)

    def drag(self, button, start, end):
        """In xterm's newer form: a press, a move and a release."""
        for code, (x, y), last in ((button, start, "M"), (button + MOTION, end, "M"), (button, end, "m")):
            self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in f"\033[<{code};{x + 1};{y + 1}{last}".encode()))

    def test_keys_turn_the_map_and_the_angle_comes_back(self):
        self.start("home")
        self.keys("M")
        self.assertTrue(self.see("top view", "x →  z ↑", "M back").startswith("╭"))
        self.keys("]" * 18)
        self.see("turned 90°, tilted 0°", "x ↑  z ←")
        (x, y), (home_x, home_y) = self.where("• Pulsar"), self.where("@ Home")
        self.assertEqual(x, home_x)
        self.assertLess(y, home_y)
        self.keys("}" * 3)
        self.see("tilted 15°")
        self.start(size=(120, 30))
        self.see("turned 90°, tilted 15°")
        for title in ("top view", "side view", "front view"):
            self.keys("v")
            self.see(title)

    def test_dragging_turns_and_pans_and_a_click_still_selects(self):
        self.start("home", size=(120, 30))
        x, y = self.where("@ Home")
        star_x, star_y = self.where("• Pulsar")
        self.drag(LEFT, (star_x, star_y), (star_x + 15, star_y - 10))
        self.see("turned 30°, tilted 40°", "▸ +0.00")
        self.drag(RIGHT, (65, 20), (60, 22))
        self.until(lambda: self.where("@ ") == (x - 5, y + 2), "pan")
        self.keys("L")
        self.until(lambda: self.where("@ ") == (x - 9, y + 2), "pan")
        self.click(LEFT, *self.where("● Above"))
        self.see("▸ +12.00")
        self.keys("0")
        self.until(lambda: self.where("@ ") == (x, y), "return")

    def test_looking_at_the_target(self):
        self.start("home", size=(120, 30))
        self.keys("a")
        self.see("no target")
        self.keys(":target goal", "Enter", "a")
        self.see("towards Goal", "x →  y ↑")
        self.keys("a")
        self.see("top view")

    def test_the_galaxy_view_names_the_famous_systems_in_ascii(self):
        self.start("home", env="LC_ALL=C")
        self.keys("M", "g")
        self.assertTrue(self.see("Colonia", r"Sagittarius A\*", "Beagle Point").isascii())

    def test_a_box_beside_the_list_cuts_neither_the_title_nor_the_details(self):
        self.start("home", size=(160, 24))
        left, top = self.where("╭")
        details = self.see("top view", "id:1").splitlines()[-3:-1]
        self.keys("f")
        lines = self.see("star classes").splitlines()
        self.assertEqual(lines[-3:-1], details)
        self.keys("Escape")
        self.see("top view")
        self.keys("o")
        self.until(lambda: "top" not in self.see("log").splitlines()[top], "cover the title")
        self.assertEqual(self.see("log").splitlines()[top].rindex("╭"), left)

    def test_suggestions_are_few_and_leave_the_title(self):
        for size, keys in (((100, 30), []), ((160, 50), ["m"])):
            self.start("home", size=size)
            self.keys(*keys, "/home")
            self.assertNotIn("Hope", self.see("New Home .*similar", "╭─ top view"))

    def test_a_mark_does_not_touch_a_shortened_name(self):
        self.build([system(1, "Long" * 30)])
        self.start("0,0,0")
        self.keys("b")
        self.see("… ★")

    def test_only_the_selected_row_is_highlighted(self):
        self.start("home", size=(120, 30), env="NO_COLOR=1")
        self.keys("j")
        self.see("▸ +9.00")
        rows = [row for row in self.tmux("capture-pane", "-p", "-e").splitlines()[1:] if re.search("\033\\[(0;)?7m", row)]
        self.assertEqual(len(rows), 1)
        self.assertIn("Pulsar", rows[0])

    def test_dots_beyond_a_crowded_list_are_grey(self):
        def colours(far_star):
            listed = [system(10 + i, f"Near {i}", i % 25 - 12, 0, i // 25 - 12, star="K (Yellow-Orange) Star") for i in range(625)]
            self.build([*STARS[:1], *listed, *([system(2, "Far", 30, star=far_star)] if far_star else [])])
            self.start("home", size=(80, 24))
            self.keys("M")
            self.until(lambda: len(re.findall("[⠁-⣿]", self.see("M back", "@ Home"))) > 300, "dots")
            screen = self.tmux("capture-pane", "-p", "-e")
            self.keys("M", "q")
            return set(re.findall(r"38;5;(\d+)m", screen))

        without = colours(None)
        self.assertEqual(colours("B (Blue-White) Star"), without)
        self.assertGreater(colours("Neutron Star"), without)

    def test_the_centre_keeps_the_terminals_colour(self):
        self.start("home", size=(120, 30))
        self.see("• Pulsar")
        before_centre = self.tmux("capture-pane", "-p", "-e").split("@")[0]
        self.assertIn(re.findall("\033\\[(0|0;1|39|38;[\\d;]+)m", before_centre)[-1], ("0", "0;1", "39"))

    def test_the_whole_screen_says_that_it_is_filtered(self):
        self.start("home")
        self.keys(":class N", "Enter", "M")
        self.see("top view, filtered")

    def test_the_help_is_grouped_and_whole_at_80_columns(self):
        self.start("home", size=(80, 100))
        self.keys("?")
        self.assertNotIn("…", self.see("Finding places", "The map", "H J K L +pan", "Symbols", "Commands"))


main()
