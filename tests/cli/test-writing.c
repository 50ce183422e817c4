#include "support/expect.h"
#include "support/scratch.h"

#define SAVE "cli convert \"$G_TEST_SRCDIR/frozen/version-1.automaton\" --to tex -o "

static void
expect_kept (const char *preparation, const char *path, const char *cause)
{
  g_auto (Outcome) outcome =
      scratch_run ("rm -rf d; mkdir d; echo old >d/f; %s; " SAVE "%s", preparation, path);

  expect_contains (outcome.err, cause);
  g_assert_cmpint (outcome.status, ==, 2);
  expect_text (scratch_output ("ls -A d; cat d/f"), "f\nold\n");
}

static void
test_failures_keep_the_old_file (void)
{
  expect_kept ("ulimit -f 1", "d/f", "d/f: File too large");
  expect_kept ("chmod 444 d/f", "d/f", "d/f: The file is read-only");
  expect_kept ("true", "d/gone/f", "The folder does not exist");
  expect_kept ("true", "/dev/full", "No space left");
}

static void
test_links_and_permissions_survive (void)
{
  expect_text (scratch_output ("echo old >target; chmod 640 target; ln -s target link; " SAVE
                               "link; readlink link; stat -c %%a target; grep -c documentclass target"),
               "target\n640\n1\n");
  expect_text (scratch_output ("ln -s unborn dangling; " SAVE
                               "dangling; readlink dangling; grep -c documentclass unborn"),
               "unborn\n1\n");
}

static void
test_pipes_and_devices (void)
{
  expect_text (scratch_output ("mkfifo pipe; grep -c documentclass pipe & " SAVE "pipe; wait; test -p pipe"),
               "1\n");
  expect_text (scratch_output (SAVE "/dev/stdout | grep -c documentclass"), "1\n");
  expect_text (scratch_output ("echo first >log; " SAVE "/dev/stdout >>log; head -n 1 log"), "first\n");
}

#ifndef __SANITIZE_ADDRESS__
/* ASan reserves more address space than any such limit allows. */
static void
test_out_of_memory (void)
{
  g_auto (Outcome) outcome = scratch_run (
      "cli from-regex --syntax posix '[ab]*b[ab]{39}' -o 40.att; ulimit -v 200000; cli determinize 40.att --count");

  expect_contains (outcome.err, "40.att: Too large");
  g_assert_cmpint (outcome.status, ==, 2);
}
#endif

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  scratch_enter ();
  g_test_add_func ("/writing/failures-keep-the-old-file", test_failures_keep_the_old_file);
  g_test_add_func ("/writing/links-and-permissions-survive", test_links_and_permissions_survive);
  g_test_add_func ("/writing/pipes-and-devices", test_pipes_and_devices);
#ifndef __SANITIZE_ADDRESS__
  g_test_add_func ("/writing/out-of-memory", test_out_of_memory);
#endif
  return g_test_run ();
}
