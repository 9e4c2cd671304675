package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.Units;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * The converters for options whose values may have {@link Units}. All return SI units, so angles
 * are in radians.
 */
final class Quantities {
  private Quantities() {}

  private abstract static class Converter implements ITypeConverter<Double> {
    private final Units units;

    Converter(Units units) {
      this.units = units;
    }

    @Override
    public Double convert(String text) {
      try {
        return units.parse(text);
      } catch (NearmissException e) {
        throw new TypeConversionException(Remedy.reason(e));
      }
    }
  }

  static final class Length extends Converter {
    Length() {
      super(Units.LENGTH);
    }
  }

  static final class Time extends Converter {
    Time() {
      super(Units.TIME);
    }
  }

  static final class Mass extends Converter {
    Mass() {
      super(Units.MASS);
    }
  }

  static final class Force extends Converter {
    Force() {
      super(Units.FORCE);
    }
  }

  static final class Speed extends Converter {
    Speed() {
      super(Units.SPEED);
    }
  }

  static final class Acceleration extends Converter {
    Acceleration() {
      super(Units.ACCELERATION);
    }
  }

  static final class Angle extends Converter {
    Angle() {
      super(Units.ANGLE);
    }
  }

  static final class Fraction extends Converter {
    Fraction() {
      super(Units.FRACTION);
    }
  }
}
