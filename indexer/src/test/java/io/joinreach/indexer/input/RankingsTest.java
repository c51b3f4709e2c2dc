package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.score.ScoreUnit;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RankingsTest extends InputTestCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "vertex\tscore\nbob\t20\nann lee\t3\n",
        "bob,20\nann lee,3\n",
        "20,bob\n3,ann lee\n",
        "Score;Name\n20;bob\n3;ann lee\n",
        "Sales, by person\n\nname,score\nbob,20\nann lee,3\n",
        "country,income,region\nbob,20,x\nann lee,3,x\n",
        "name,height,score\nbob,1,20\nann lee,2,3\n",
        ",name,points\n0,bob,20\n1,ann lee,3\n",
        "bob 20\nann lee 3\n",
        "name score\nbob 20\nann lee 3\n",
        "     20 bob\n      3 ann lee\n",
        "3. ann lee\n20. bob\n",
        "bob,=20\nann lee,3=\n",
        "bob,2e1\nann lee,+3.0\n",
        "bob,$20\nann lee,$3.00\n",
        "bob,２０\nann lee,3\n",
        "{\"bob\": 20, \"ann lee\": 3}",
        "[{\"name\": \"bob\", \"score\": 20}, {\"score\": \"3\", \"name\": \"ann lee\"}]",
        "{\"name\": \"bob\", \"score\": 20}\n{\"name\": \"ann lee\", \"score\": 3}\n",
        "[[\"bob\", 20], [\"ann lee\", 3]]",
      })
  void readsTheSameScoresWithoutFlagsOrWarnings(String text) throws IOException {
    Read read = ranking(text);
    assertThat(read.ranks()).containsExactly("ann lee=3", "bob=20");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aPlainListRanksFromFirstToLast() throws IOException {
    assertThat(ranking("New York\nSmith, John\nApollo 13\n007\n12e345\n").ranks())
        .containsExactly("New York=1", "Smith, John=2", "Apollo 13=3", "007=4", "12e345=5");
    assertThat(ranking("name\nb\na\n").ranks()).containsExactly("b=1", "a=2");
    assertThat(ranking("30\n10\n20\n").ranks()).containsExactly("30=1", "10=2", "20=3");
    assertThat(ranking("[\"b\", \"a\"]").ranks()).containsExactly("b=1", "a=2");
    assertThat(ranking("id,x\nb,1\na,0\n", "--columns id").ranks()).containsExactly("b=1", "a=2");
    assertThat(ranking("Apollo 13\nApollo 11\n", "--input-format list").ranks())
        .containsExactly("Apollo 13=1", "Apollo 11=2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,234     | 12,5       | 1.234 | 12.5
          1,234     | 1,234.5    | 1234  | 1234.5
          1.234     | 1.234,5    | 1234  | 1234.5
          1.234     | 1.234.567  | 1234  | 1234567
          1,234     | 12,34,567  | 1234  | 1234567
          0,125     | 1,234      | 0.125 | 1.234
          1 234,5   | 1'235      | 1234.5 | 1235
          (12.5)    | −3         | -12.5 | -3
          12-       | .5         | -12   | 0.5
          5%        | 12,5 %     | 5     | 12.5
          1e-999999 | 1e999999999 | 1E-999999 | 1E+999999999
          9007199254740992 | 9007199254740993 | 9007199254740992 | 9007199254740993
          -9223372036854775808 | 9223372036854775807 | -9223372036854775808 | 9223372036854775807
          0.1 | 0.100000000000000000000000000001 | 0.1 | 0.100000000000000000000000000001
          03/04/2024 | 25/04/2024 | 2024-04-03 | 2024-04-25
          03/04/2024 | 04/25/2024 | 2024-03-04 | 2024-04-25
          03.04.2024 | 04.04.2024 | 2024-04-03 | 2024-04-04
          2024/1/31  | 1 Feb 2024 | 2024-01-31 | 2024-02-01
          March 3rd, 2024 | 04-Mar-2024 | 2024-03-03 | 2024-03-04
          1969-12-31 23:59:59.5 | 1970-01-01 | 1969-12-31T23:59:59.500Z | 1970-01-01T00:00:00Z
          2024-01-01T12:00:00+05:30 | 2024-01-01 07:00 UTC | 2024-01-01T06:30:00Z | 2024-01-01T07:00:00Z
          Wed Apr 3 10:00:00 2024 +0200 | Wed, 3 Apr 2024 09:00:00 GMT | 2024-04-03T08:00:00Z | 2024-04-03T09:00:00Z
          1/13/2024 12:05 AM | 1/13/2024 12:05:01 PM | 2024-01-13T00:05:00Z | 2024-01-13T12:05:01Z
          0001-01-01 | 9999-12-31T23:59:59.999999999Z | 0001-01-01T00:00:00Z | 9999-12-31T23:59:59.999999999Z
          """)
  void theColumnSettlesWhatAValueMeans(String low, String high, String lowRead, String highRead)
      throws IOException {
    for (String rows : List.of("a\t" + low + "\nb\t" + high, "b\t" + high + "\na\t" + low)) {
      assertThat(ranking(rows).ranks()).containsExactly("a=" + lowRead, "b=" + highRead);
    }
  }

  @Test
  void aTimestampAfterASpaceMayHoldSpaces() throws IOException {
    assertThat(ranking("abc 2024-01-02 10:00:00 +0100\ndef 2024-01-02 09:30:00 +0000\n").ranks())
        .containsExactly("abc=2024-01-02T09:00:00Z", "def=2024-01-02T09:30:00Z");
  }

  @Test
  void doubtIsRefusedWithTheFlagThatSettlesIt() throws IOException {
    String dates = "a,03/04/2024\nb,04/03/2024\n";
    assertRefused(
        () -> ranking(dates), ":1:", "\"03/04/2024\"", "--date-order r=dmy or --date-order r=mdy");
    assertThat(ranking(dates, "--date-order mdy").ranks())
        .containsExactly("a=2024-03-04", "b=2024-04-03");
    assertRefused(() -> ranking("a,25/04/2024\n", "--date-order mdy"), "does not fit");
    String numbers = "a\t1,234\nb\t950\n";
    assertRefused(() -> ranking(numbers), ":1:", "\"1,234\"", "--decimal-mark r=point");
    assertThat(ranking(numbers, "--decimal-mark point").ranks()).containsExactly("b=950", "a=1234");
    assertThat(ranking(numbers, "--decimal-mark comma").ranks())
        .containsExactly("a=1.234", "b=950");
    assertRefused(() -> ranking("a;1.234\nb;950\n"), "--decimal-mark");
    assertThat(ranking("a\t1.234\nb\t950\n").warnings()).contains("--decimal-mark");
    assertThat(ranking("a,1.234\nb,950\n").ranks()).containsExactly("a=1.234", "b=950");
    assertRefused(
        () -> ranking("rank,name,score\n1,a,9\n2,b,8\n"), "cannot tell", "--columns r=name,score");
    assertRefused(() -> ranking("id,name,score\n1,a,9\n2,b,8\n"), "cannot tell");
  }

  @Test
  void aFaultyScoreIsRefusedWithItsLine() {
    assertRefused(
        () -> ranking("vertex,score\na,1\nb,high\n"), ":3: the score \"high\" is not a number");
    assertRefused(() -> ranking("vertex,score\na,high\n"), ":2: the score \"high\"");
    assertRefused(() -> ranking("a\thigh\nb\tlow\n"), ":1: the score \"high\"");
    assertRefused(() -> ranking("a,12x\nb,1\nc,2\n"), ":1: the score \"12x\"");
    assertRefused(() -> ranking("a,inf\nb,1\nc,2\n"), ":1: the score \"inf\"");
    assertRefused(() -> ranking("a 1\nb 2\nc high\nd 3\n"), ":3: the score \"high\"");
    assertRefused(() -> ranking("a,1\nb,1.2.3\n"), ":2:", "not a number");
    assertRefused(() -> ranking("a,2024-02-28\nb,2024-02-30\n"), ":2:", "not a number or a date");
    assertRefused(() -> ranking("a,1\nb,2024-01-01\n"), ":2:", "not a number like that on line 1");
    assertRefused(() -> ranking("a;1.5\nb;2,5\n"), ":2:", "differ in their decimal mark");
    assertRefused(() -> ranking("a,13/01/2024\nb,01/13/2024\n"), ":2:", "order of day and month");
    assertRefused(() -> ranking("a,$1\nb,€2\n"), ":2:", "one unit");
    assertRefused(() -> ranking("vertex,score\na,1\nb\n"), ":3: the row is short");
    assertRefused(() -> ranking("a,1\nb\nc,3\n"), ":2: the row is short");
    assertRefused(() -> ranking("vertex,score\na,\nb,N/A\n"), "no row has a score");
    assertRefused(() -> ranking("digraph { a -> b }"), "cannot hold a ranking", "--graph");
  }

  @Test
  void aVertexHasOneScore() throws IOException {
    assertRefused(
        () -> ranking("vertex,score\nb,2\n\na,1\n# c\na,3\n"),
        ":6: \"a\" has two scores: here and on line 4");
    assertRefused(() -> ranking("a\nb\na\n"), ":3: \"a\" has two places");
    assertThat(ranking("a,1\na,1.0\n").ranks()).containsExactly("a=1");
  }

  @Test
  void missingScoresLeaveVerticesUnrankedAndAreCounted() throws IOException {
    Read read = ranking("a,\nb,N/A\nc,1\nd,NaN\ne,1.0\n");
    assertThat(read.ranks()).containsExactly("c=1", "e=1");
    assertThat(read.levels()).isEqualTo(1);
    assertThat(read.vertices()).hasSize(5);
    assertThat(read.summary()).contains("3 rows with an empty or N/A score");
  }

  @Test
  void guessesAreWarnedOf() throws IOException {
    assertThat(ranking("country,2020\na,1\n").warnings()).contains("for the header");
    assertThat(ranking("ann,high\nbob,1\n").warnings()).contains(":1:", "--header r=no");
    assertThat(ranking("a,1\nb,2\nTotal,9\n").warnings()).contains(":3:", "total");
  }

  @Test
  void reversePutsTheGreatestFirst() throws IOException {
    assertThat(ranking("a,1\nb,3\nc,\nd,2\n", "--reverse").ranks())
        .containsExactly("b=3", "d=2", "a=1");
  }

  @Test
  void levelsFollowExactComparison() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int bits = List.of(4, 30, 62, 63, 200).get(trial % 5);
      int scales = List.of(1, 3, 40).get(trial % 3);
      List<BigDecimal> scores = new ArrayList<>();
      StringBuilder text = new StringBuilder("vertex,score\n");
      for (int i = 0; i < 200; i++) {
        BigInteger digits = new BigInteger(bits, random);
        BigDecimal score =
            new BigDecimal(random.nextBoolean() ? digits : digits.negate(), random.nextInt(scales));
        boolean nearOther = i > 0 && random.nextInt(3) == 0;
        scores.add(
            nearOther
                ? scores.getLast().add(scores.getLast().ulp().multiply(BigDecimal.valueOf(i % 2)))
                : score);
        text.append("v").append(i).append(',').append(scores.getLast()).append('\n');
      }
      Read read = ranking(text.toString());
      assertThat(read.levels()).isEqualTo(new TreeSet<>(scores).size());
      assertThat(read.ranks())
          .isEqualTo(
              IntStream.range(0, scores.size())
                  .boxed()
                  .sorted(Comparator.comparing(scores::get))
                  .map(i -> "v" + i + "=" + ScoreUnit.NUMBER.format(scores.get(i)))
                  .toList());
    }
  }

  @Test
  void namesThatDifferInAnOuterControlCharacterStayApart() throws IOException {
    Read read = ranking("a\na\1\n");
    assertThat(read.ranks()).containsExactly("a=1", "a\1=2");
    assertThat(read.warnings()).contains(":2: kept the control character");
  }

  @Test
  void textAfterANameOfSeveralLinesIsNotDropped() throws IOException {
    assertThat(ranking("\"a\nb\" \nc\n", "--input-format list").ranks())
        .containsExactly("a\nb=1", "c=2");
    assertRefused(() -> ranking("\"a\nb\" \"c\"\n", "--input-format list"), ":1:", "quote");
  }

  /** As the first of December, its nanoseconds do not fit a long; as 12 January they do. */
  @Test
  void aCorrectedTimestampReplacesItsFirstReadingOfAnySize() throws IOException {
    assertThat(ranking("a,01/12/2262 00:00:00.000000001\nb,02/13/2262 00:00\n").ranks())
        .map(rank -> rank.substring(0, 12))
        .containsExactly("a=2262-01-12", "b=2262-02-13");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          -0.5                            | -0.5
          1e-9                            | 0.000000001
          =12                             | 12
          (12)                            | -12
          $12                             | 12
          12%                             | 12
          1,234.5                         | 1234.5
          1.234,5                         | 1234.5
          1 234,5                         | 1234.5
          1'234                           | 1234
          12,5                            | 12.5
          2024/3/31                       | 2024-03-31
          31/03/2024                      | 2024-03-31
          3/31/2024                       | 2024-03-31
          31.03.2024                      | 2024-03-31
          03.04.2024                      | 2024-04-03
          31 Mar 2024                     | 2024-03-31
          March 31, 2024                  | 2024-03-31
          2024-03-31T17:45:00.5+02:00     | 2024-03-31T15:45:00.5Z
          31/03/2024 17:45                | 2024-03-31T17:45:00Z
          March 31, 2024 5:45 PM          | 2024-03-31T17:45:00Z
          Sun Mar 31 17:45:00 2024 +0200  | 2024-03-31T15:45:00Z
          Sun, 31 Mar 2024 17:45:00 +0200 | 2024-03-31T15:45:00Z
          """)
  void eachDocumentedSpellingMeansWhatItsPlainFormDoes(String spelling, String plain)
      throws IOException {
    Read read = ranking("name\tscore\na\t" + spelling + "\n");
    assertThat(read.ranks()).isEqualTo(ranking("name\tscore\na\t" + plain + "\n").ranks());
  }
}
